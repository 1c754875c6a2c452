package org.pruval.report;

import java.util.List;
import java.util.stream.Stream;
import org.pruval.corep.XbrlPackage;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.ledger.AvaLine;
import org.pruval.prudent.ledger.Movement;
import org.pruval.result.FirstPage;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;

/** The PDF report. It computes nothing: every number comes from the result. */
public final class PdfReport {
    /** Longer tables are cut, so that a bank's book stays readable; the workbook has every row. */
    private static final int MOST_ROWS = 200;

    private static final int MOST_REJECTIONS = 25;
    private static final int SUMMARY_ROWS = 8;
    private static final int MOST_MOVERS = 21;
    private static final int TEMPLATE_COLUMNS = 6;
    private static final float CHART = 168;
    private static final float FEW_ROWS = 70;

    private final Result result;
    private final PdfPages pages;
    private int sections;

    private PdfReport(Result result) {
        this.result = result;
        this.pages = new PdfPages(
                Wording.title(result) + ", " + result.valuationDate(),
                Wording.title(result) + "  ·  Run " + result.runId()
                        + (result.status() == Result.Status.COMPLETE ? "" : "  ·  INCOMPLETE"),
                result.valuationDate());
    }

    public static byte[] of(Result result) {
        PdfReport report = new PdfReport(result);
        report.summary();
        if (result.hasValuation()) {
            report.pages.newPage();
            report.valuation();
            report.templates();
        }
        if (!result.underlyings().isEmpty()) {
            report.modelRisk();
            report.book();
        }
        if (!result.optionUnderlyings().isEmpty()) {
            report.market();
            report.smiles();
            report.models();
            report.distributions();
        }
        Section.all(result).forEach(report::section);
        report.method();
        return report.pages.close();
    }

    private void summary() {
        boolean complete = result.status() == Result.Status.COMPLETE;
        pages.line(Wording.title(result), 18, Palette.NAVY, 0);
        pages.text(Wording.heading(result));
        if (!result.hasValuation()) {
            pages.text("The run is " + Wording.status(result));
            problems();
            return;
        }
        pages.banner(
                complete
                        ? "Total additional valuation adjustment (AVA), to deduct from Common Equity Tier 1 capital"
                        : "INCOMPLETE: AVA of the valued and assessed positions only. Do not file this figure.",
                Wording.amount(result),
                Wording.change(result),
                complete ? Palette.NAVY : Palette.RED,
                Palette.WHITE);
        pages.text("The run is " + Wording.status(result) + " " + Wording.scope(result));
        Table categories = ValuationTables.categories(result);
        pages.note(categories.note());
        pages.beside(categories, Waterfall.headline(result), 165);
        problems();
        int rows = Math.min(SUMMARY_ROWS, (int) ((pages.room() - 175) / 14));
        if (rows >= 2) {
            pages.heading("Largest AVAs", 0);
            Table largest = lines().only("Category", "Exposure", "Basis", "AVA", "After aggregation");
            pages.table(new Table(largest.name(), "In " + result.currency() + ".", largest.columns(), largest.rows())
                    .first(rows));
        }
        pages.heading("Sign-off", 0);
        pages.table(ValuationTables.signOff(result));
    }

    private Table lines() {
        return ValuationTables.lines(result);
    }

    private void valuation() {
        section("The AVAs", FEW_ROWS);
        Movement movement = result.movement();
        if (movement != null) {
            pages.heading("Movement", FEW_ROWS);
            pages.table(ValuationTables.movement(result, movement).first(MOST_MOVERS));
        }
        Stream.of(
                        lines().without(
                                        "Risk category",
                                        "Source",
                                        "Method",
                                        "Expected less prudent",
                                        "Operational risk",
                                        "Note"),
                        ValuationTables.varianceTests(result),
                        ValuationTables.others(result))
                .filter(table -> !table.rows().isEmpty())
                .forEach(table -> table(table.name(), table));
        List<AvaLine> experts = ValuationTables.ranked(result).stream()
                .filter(line -> line.exposure().basis() == Assessment.Basis.EXPERT)
                .toList();
        if (!experts.isEmpty()) {
            table(
                    "Expert-based amounts",
                    Table.of("", "", experts)
                            .text("Exposure", line -> line.exposure().key())
                            .text("Reason", line -> line.exposure().note())
                            .build());
        }
    }

    private void templates() {
        section("Templates", 400);
        XbrlPackage.obstacle(result)
                .ifPresent(reason -> pages.note("No xBRL-CSV package was written, because " + reason + "."));
        for (Table template : TemplateTables.templates(result)) {
            List<Table> pieces = TemplateTables.pieces(template, TEMPLATE_COLUMNS);
            for (int i = 0; i < pieces.size(); i++) {
                pages.heading(
                        template.name() + (pieces.size() > 1 ? ", part " + (i + 1) + " of " + pieces.size() : ""),
                        Math.min(500, FEW_ROWS + 16 * pieces.get(i).rows().size()));
                pages.table(pieces.get(i));
            }
        }
        table("Checks", TemplateTables.checks(result));
    }

    private void problems() {
        pages.heading(
                result.problems().isEmpty()
                        ? "No warnings"
                        : "Warnings (" + result.problems().size() + "; the workbook lists all)",
                0);
        FirstPage.of(result.problems())
                .forEach(line -> pages.text("• "
                        + PdfFonts.fit(
                                line.message(), pages.fonts.regular, 8.5f, (line.always() ? 3 : 1.6f) * PdfPages.WIDTH)
                        + line.suffix()));
    }

    private void modelRisk() {
        section("Model risk", 3 * FEW_ROWS);
        Table totals = RunTables.totals(result);
        pages.text(totals.note()
                + TrustTables.range(result).map(range -> " " + range).orElse(""));
        pages.beside(totals, Charts.largestAvas(result, SUMMARY_ROWS), 146);
        if (!result.sensitivity().isEmpty()) {
            pages.heading("Sensitivity to the settings", FEW_ROWS);
            pages.table(TrustTables.sensitivity(result));
        }
    }

    private void book() {
        section("Exposures and positions", FEW_ROWS);
        table(
                "Exposures",
                BookTables.exposures(result).without("Underlyings", "Positions", "AVA / fair value", "Weighting"));
        table("Positions", BookTables.positions(result).without("Exposure", "Expected value", "Weighting", "Paths"));
        table("Values by model class", BookTables.byClass(result));
        table("Model risk measures", BookTables.measures(result).without("Level"));
        table("Terms", BookTables.terms(result).without("Book"));
    }

    private void market() {
        section("Market data", FEW_ROWS);
        pages.table(MarketTables.quotes(result.optionUnderlyings()));
        for (UnderlyingResult underlying : result.optionUnderlyings()) {
            List<UnderlyingResult> one = List.of(underlying);
            table(underlying.name() + ": forwards", MarketTables.forwards(one).without("Underlying"));
            table(
                    underlying.name() + ": benchmark",
                    MarketTables.benchmark(one, result.settings().modelRisk().models())
                            .without("Underlying"));
            if (!underlying.rejectedQuotes().isEmpty()) {
                table(
                        underlying.name() + ": quotes set aside",
                        MarketTables.rejected(one).without("Underlying").first(MOST_REJECTIONS));
            }
        }
    }

    private void smiles() {
        section("Fitted against quoted smiles", CHART + 20);
        pages.note("Each class at its best fit, at the benchmark's strikes; at most twelve expiries an underlying.");
        pages.charts(
                result.optionUnderlyings().stream()
                        .flatMap(underlying -> Charts.smiles(underlying).stream())
                        .toList(),
                CHART,
                PdfPlot::draw);
    }

    private void models() {
        section("Model classes and their weights", FEW_ROWS);
        pages.table(MarketTables.classes(result));
        pages.charts(
                result.optionUnderlyings().stream()
                        .filter(underlying -> !underlying.classes().isEmpty())
                        .map(Charts::weights)
                        .toList(),
                125,
                PdfPlot::draw);
        Stream.of(TrustTables.sampling(result), TrustTables.exotics(result))
                .filter(table -> !table.rows().isEmpty())
                .forEach(table -> table(table.name(), table));
        table("Parameters", MarketTables.parameters(result.optionUnderlyings()));
    }

    private void distributions() {
        section("Price distributions", CHART + 60);
        pages.note(
                "The signed value under every model, by class, under the weights that gave the prudent value. Shown for the "
                        + Charts.MOST_DISTRIBUTIONS
                        + " largest AVAs at most; not where all models agree, nor for an exposure on several underlyings.");
        pages.heading("Exposures", CHART);
        pages.charts(Charts.exposureDistributions(result), CHART, PdfPlot::draw);
        pages.heading("Positions", CHART);
        pages.charts(Charts.positionDistributions(result), CHART, PdfPlot::draw);
    }

    private void section(Section part) {
        section(part.title(), 2 * FEW_ROWS);
        pages.text(part.text());
        part.filled().forEach(table -> table(table.name(), table));
        if (!part.charts().isEmpty()) {
            pages.heading("Charts", CHART);
            pages.charts(part.charts(), CHART, PdfPlot::draw);
        }
    }

    private void method() {
        if (result.hasValuation()) {
            section("Method", 2 * FEW_ROWS);
            Method.paragraphs(result).forEach((topic, text) -> {
                pages.heading(topic, 36);
                pages.text(text);
            });
        }
        section("Warnings", FEW_ROWS);
        pages.table(RunTables.problems(result.problems()).first(MOST_ROWS));
        section("Inputs", FEW_ROWS);
        pages.table(RunTables.inputs(result));
    }

    private void section(String title, float following) {
        sections++;
        pages.section(sections + "  " + title, following);
    }

    private void table(String heading, Table table) {
        pages.heading(heading, FEW_ROWS);
        pages.table(table.first(MOST_ROWS));
    }
}
