package org.pruval.report.section;

import java.util.List;
import org.pruval.report.content.BookTables;
import org.pruval.report.content.ModelRiskCharts;
import org.pruval.report.content.RobustnessTables;
import org.pruval.report.content.RunTables;
import org.pruval.report.excel.ExcelWorkbook;
import org.pruval.report.pdf.PdfPages;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.Result;

/** The model risk AVA: its total, its sensitivity to the settings, and each exposure and position. */
final class ModelRiskSection implements Section {
    private static final int MOST_BARS = 8;
    private static final int MOST_TERMINAL_ROWS = 20;

    @Override
    public boolean appliesTo(Result result) {
        return result.hasValuation() || !result.underlyings().isEmpty();
    }

    @Override
    public void pdf(Result result, PdfPages pages) {
        if (!result.underlyings().isEmpty()) {
            totals(result, pages);
            exposuresAndPositions(result, pages);
        }
    }

    private static void totals(Result result, PdfPages pages) {
        pages.chapter("Model risk", 3 * PdfPages.FEW_ROWS);
        Table totals = RunTables.totals(result);
        pages.text(totals.note()
                + RobustnessTables.range(result).map(range -> " " + range).orElse(""));
        pages.beside(totals, ModelRiskCharts.largestAvas(result, MOST_BARS), 146);
        if (!result.sensitivity().isEmpty()) {
            pages.table("Sensitivity to the settings", RobustnessTables.sensitivity(result));
        }
    }

    private static void exposuresAndPositions(Result result, PdfPages pages) {
        pages.chapter("Exposures and positions", PdfPages.FEW_ROWS);
        pages.table(
                "Exposures",
                BookTables.exposures(result).without("Underlyings", "Positions", "AVA / fair value", "Weighting"));
        pages.table("Sources of the AVA", BookTables.sources(result));
        pages.table(
                "Positions", BookTables.positions(result).without("Exposure", "Expected value", "Weighting", "Paths"));
        pages.table("Values by model class", BookTables.byClass(result));
        pages.table("Model risk measures", BookTables.measures(result).without("Level"));
        pages.table("Terms", BookTables.terms(result).without("Book"));
    }

    @Override
    public void workbook(Result result, ExcelWorkbook workbook) {
        if (!result.hasValuation()) {
            return;
        }
        Table totals = RunTables.totals(result);
        workbook.tables(List.of(
                totals,
                BookTables.exposures(result),
                BookTables.positions(result),
                RobustnessTables.sensitivity(result),
                BookTables.byClass(result),
                BookTables.measures(result),
                BookTables.terms(result),
                BookTables.sources(result)));
        workbook.define(BookTables.FACTOR, totals, RunTables.FACTOR_LABEL);
    }

    @Override
    public List<String> terminal(Result result) {
        return result.hasValuation() && !result.exposures().isEmpty()
                ? List.of("Model risk, by exposure\n"
                        + TextTable.of(BookTables.largestExposures(result, MOST_TERMINAL_ROWS)))
                : List.of();
    }
}
