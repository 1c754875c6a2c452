package org.pruval.report.section;

import java.util.List;
import org.pruval.base.Text;
import org.pruval.report.chart.Palette;
import org.pruval.report.content.Doubts;
import org.pruval.report.content.Headlines;
import org.pruval.report.content.MarketRiskHeadlines;
import org.pruval.report.content.SplitTables;
import org.pruval.report.content.ValuationCharts;
import org.pruval.report.content.ValuationTables;
import org.pruval.report.content.Wording;
import org.pruval.report.excel.ExcelCover;
import org.pruval.report.excel.ExcelWorkbook;
import org.pruval.report.pdf.PdfPages;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.Result;

/** The first page and sheet, in plain words: the total, why it moved, how it was made up, and what is to be decided. */
final class SummarySection implements Section {
    /** In points: of a line that says that more follows. */
    private static final float FOOT = 22;

    @Override
    public boolean appliesTo(Result result) {
        return true;
    }

    @Override
    public void pdf(Result result, PdfPages pages) {
        pages.title(Wording.title(result));
        pages.text(Wording.heading(result));
        if (!result.hasValuation()) {
            pages.text("The run is " + Wording.status(result) + MarketRiskHeadlines.figure(result));
            decisions(result, pages);
            return;
        }
        boolean complete = result.status() == Result.Status.COMPLETE;
        pages.banner(
                complete
                        ? "Total additional valuation adjustment (AVA), to deduct from Common Equity Tier 1 (CET1) capital"
                        : "INCOMPLETE: AVA of the valued and assessed positions only. Do not file this figure.",
                Wording.amount(result),
                Wording.change(result),
                complete ? Palette.NAVY : Palette.RED,
                Palette.WHITE);
        pages.text(Headlines.meaning(result) + Headlines.capital(result));
        pages.text(Headlines.cause(result));
        Table categories = ValuationTables.categoriesWithGaps(result);
        pages.beside(
                categories,
                ValuationCharts.byCategory(result),
                12 + 12.5f * Math.max(6, categories.rows().size()));
        pages.beside(SplitTables.byAssetClass(result), SplitTables.byBasis(result));
        pages.note(
                SplitTables.note(result)
                        + (ValuationTables.assessedInPart(result).isEmpty()
                                ? ""
                                : " “In part” marks a category that is not assessed in full for some positions.")
                        + (complete ? " Every position has a value." : " The run is " + Wording.status(result)),
                0);
        decisions(result, pages);
        pages.contentsFollow();
    }

    private static void decisions(Result result, PdfPages pages) {
        List<String> decisions = Doubts.decisions(result);
        pages.heading("What is in doubt, and what to decide");
        int shown = 0;
        while (shown < decisions.size()
                && pages.bullet(decisions.get(shown), shown + 1 == decisions.size() ? FOOT - 14 : FOOT)) {
            shown++;
        }
        if (shown < decisions.size()) {
            pages.text("The chapter “What is in doubt” has " + Text.count(decisions.size() - shown, "further point")
                    + ".");
        }
    }

    @Override
    public void workbook(Result result, ExcelWorkbook workbook) {
        ExcelCover cover = workbook.cover("Summary", Wording.title(result));
        cover.note(Wording.heading(result) + "  ·  Run " + result.runId());
        if (!result.hasValuation()) {
            cover.note("The run is " + Wording.status(result) + MarketRiskHeadlines.figure(result));
            cover.note(Wording.doubts(result));
            return;
        }
        Table categories = ValuationTables.categories(result);
        cover.headline(
                "Total AVA: " + Wording.total(result) + ". The run is " + Wording.status(result),
                result.status() == Result.Status.COMPLETE ? Palette.INK : Palette.RED);
        cover.note(Wording.doubts(result));
        cover.note(Headlines.cause(result) + Headlines.capital(result) + " " + Wording.scope(result) + " "
                + categories.note());
        cover.totals(categories, ValuationTables.TOTAL, ValuationCharts.byCategory(result));
    }

    private static String inPart(Result result) {
        List<String> partial = ValuationTables.assessedInPart(result);
        return partial.isEmpty() ? "" : "Assessed only in part: " + String.join(", ", partial) + ".\n";
    }

    @Override
    public List<String> terminal(Result result) {
        return result.hasValuation()
                ? List.of(
                        TextTable.of(ValuationTables.categories(result)) + inPart(result),
                        "Total AVA: " + Wording.total(result) + "\n")
                : List.of();
    }
}
