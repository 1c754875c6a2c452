package org.pruval.report;

import java.util.List;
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
    public void workbook(Result result, ExcelBook book) {
        book.tables(List.of(RunTables.problems(result.problems())));
    }
}
