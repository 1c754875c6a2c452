package org.pruval.report.section;

import java.util.List;
import org.pruval.rates.trade.RateClass;
import org.pruval.report.content.BookTables;
import org.pruval.report.content.ModelRiskCharts;
import org.pruval.report.content.RobustnessTables;
import org.pruval.report.content.RunTables;
import org.pruval.report.content.Wording;
import org.pruval.report.excel.ExcelWorkbook;
import org.pruval.report.pdf.PdfPages;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.Result;

/** The model risk AVA: its total, its sensitivity to the settings, and each exposure and position. */
final class ModelRiskSection implements Section {
    private static final int MOST_BARS = 8;
    private static final int MOST_EXPOSURES = 20;

    @Override
    public boolean appliesTo(Result result) {
        return result.hasValuation() || !result.underlyings().isEmpty();
    }

    @Override
    public void pdf(Result result, PdfPages pages) {
        if (result.underlyings().isEmpty()) {
            return;
        }
        pages.chapter("Model risk");
        Table totals = RunTables.totals(result);
        pages.text(
                "Several models fit the same market quotes, and still give different values to products that are not quoted. Model risk is the gap from fair value to the low end of those values. "
                        + "Each model is weighted in two ways: by the evidence, which favours the best fit, and by plausibility, which treats all good fits alike. This chapter covers only the positions that pruval priced; the category also holds any model risk from the bank's own files. "
                        + Wording.units(result)
                        + RobustnessTables.range(result)
                                .map(range -> " " + range)
                                .orElse(""));
        pages.beside(totals, ModelRiskCharts.largestAvas(result, MOST_BARS), 146);
        pages.tablesWithRows(List.of(BookTables.withAva(result, MOST_EXPOSURES)));
    }

    @Override
    public void annex(Result result, PdfPages pages) {
        if (result.underlyings().isEmpty()) {
            return;
        }
        pages.chapter("Model risk by exposure and position");
        if (!result.sensitivity().isEmpty()) {
            pages.table("Sensitivity to the settings", RobustnessTables.sensitivity(result));
        }
        pages.table(
                "Exposures",
                BookTables.exposures(result).without("Underlyings", "Positions", "AVA / fair value", "Weighting"));
        pages.table("Sources of the AVA", BookTables.sources(result));
        pages.table(
                "Positions", BookTables.positions(result).without("Exposure", "Expected value", "Weighting", "Paths"));
        // The classes of options and those of rates do not fit one page together.
        Table byClass = BookTables.byClass(result).without("Level", "Error of fair value");
        int rates =
                byClass.columns().stream().map(Table.Column::header).toList().indexOf(RateClass.NAMES.get(0));
        for (boolean onRates : rates < 0 ? List.of(false) : List.of(false, true)) {
            Table part = rates < 0 ? byClass : byClass.where(row -> onRates == (row.get(rates) != null));
            if (!part.rows().isEmpty()) {
                pages.table("Values by model class" + (onRates ? ", of trades on rates" : ""), part);
            }
        }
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
                ? List.of(
                        "Model risk, by exposure\n" + TextTable.of(BookTables.largestExposures(result, MOST_EXPOSURES)))
                : List.of();
    }
}
