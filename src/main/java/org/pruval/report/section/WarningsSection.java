package org.pruval.report.section;

import java.util.List;
import org.pruval.report.content.RunTables;
import org.pruval.report.excel.ExcelWorkbook;
import org.pruval.report.pdf.PdfPages;
import org.pruval.result.Result;

/** Every warning and error of the run. */
final class WarningsSection implements Section {
    @Override
    public boolean appliesTo(Result result) {
        return true;
    }

    @Override
    public void pdf(Result result, PdfPages pages) {
        pages.chapter("Warnings", PdfPages.FEW_ROWS);
        pages.table(RunTables.problems(result.problems()).first(PdfPages.MOST_ROWS));
    }

    @Override
    public void workbook(Result result, ExcelWorkbook workbook) {
        workbook.tables(List.of(RunTables.problems(result.problems())));
    }
}
