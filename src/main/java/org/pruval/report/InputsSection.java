package org.pruval.report;

import java.util.List;
import org.pruval.result.Result;

/** The input files and their hashes. */
final class InputsSection implements Section {
    @Override
    public boolean appliesTo(Result result) {
        return true;
    }

    @Override
    public void pdf(Result result, PdfPages pages) {
        pages.chapter("Inputs", PdfPages.FEW_ROWS);
        pages.table(RunTables.inputs(result));
    }

    @Override
    public void workbook(Result result, ExcelBook book) {
        book.tables(List.of(RunTables.inputs(result)));
    }
}
