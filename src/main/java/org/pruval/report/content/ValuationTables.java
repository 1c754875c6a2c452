package org.pruval.report.content;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Scope;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.report.table.Table.Formula;
import org.pruval.result.OtherPosition;
import org.pruval.result.Result;
import org.pruval.result.ava.AssessmentResult;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.MovementResult;
import org.pruval.result.ava.VarianceTestResult;

/** The tables of the whole valuation: the total by category, its lines, the variance tests and the sign-off. */
public final class ValuationTables {
    public static final String TOTAL = "Total AVA, deducted from CET1";
    static final String NOT_ASSESSED = "not assessed";
    private static final String MIS_MARKS = "misMarks";
    private static final Entry TOTAL_ENTRY =
            new Entry(TOTAL, "total", "SUM({AVA lines!After aggregation})+SUM({AVA lines!Operational risk})");
    private static final List<Entry> SIMPLIFIED_APPROACH =
            List.of(new Entry("Simplified approach (Art. 5)", "simplified", sum(Category.SIMPLIFIED)), TOTAL_ENTRY);
    private static final List<Entry> CORE_APPROACH = List.of(
            new Entry(
                    "Market price uncertainty (Art. 9)",
                    "marketPriceUncertainty",
                    sum(Category.MARKET_PRICE_UNCERTAINTY)),
            new Entry("Close-out costs (Art. 10)", "closeOutCosts", sum(Category.CLOSE_OUT_COSTS)),
            new Entry("Model risk (Art. 11)", "modelRisk", sum(Category.MODEL_RISK)),
            new Entry(
                    "Concentrated positions (Art. 14)", "concentratedPositions", sum(Category.CONCENTRATED_POSITIONS)),
            new Entry(
                    "Future administrative costs (Art. 15)",
                    "futureAdministrativeCosts",
                    sum(Category.FUTURE_ADMINISTRATIVE_COSTS)),
            new Entry("Early termination (Art. 16)", "earlyTermination", sum(Category.EARLY_TERMINATION)),
            new Entry(
                    "Operational risk (Art. 17)",
                    "operationalRisk",
                    sum(Category.OPERATIONAL_RISK) + "+SUM({AVA lines!Operational risk})"),
            new Entry(
                    "Fall-back (Art. 7)",
                    "fallBack",
                    Arrays.stream(Category.values())
                            .filter(Category::fallBack)
                            .map(ValuationTables::sum)
                            .collect(Collectors.joining("+"))),
            TOTAL_ENTRY,
            new Entry(
                    "of which unearned credit spreads (Art. 12)",
                    "unearnedCreditSpreads",
                    sum(Scope.Source.UNEARNED_CREDIT_SPREADS)),
            new Entry(
                    "of which investing and funding costs (Art. 13)",
                    "investingAndFundingCosts",
                    sum(Scope.Source.INVESTING_AND_FUNDING_COSTS)));

    /** @param field its name in the result's {@code ava} */
    private record Entry(String label, String field, String formula) {
        String name() {
            return label.replaceAll("^of which | \\(.*", "").toLowerCase(Locale.ROOT);
        }

        String absent() {
            return field.equals(MIS_MARKS) ? "none" : NOT_ASSESSED;
        }
    }

    private ValuationTables() {}

    private static List<Entry> entries(Result result) {
        List<Entry> entries = new ArrayList<>(result.ava().simplified() != null ? SIMPLIFIED_APPROACH : CORE_APPROACH);
        if (result.ava().misMarks() != null
                || (result.movement() != null && result.movement().previousAva().containsKey(MIS_MARKS))) {
            entries.add(
                    entries.indexOf(TOTAL_ENTRY),
                    new Entry("Mis-marks, deducted whole", MIS_MARKS, sum(Category.MIS_MARK)));
        }
        return entries;
    }

    private static String sum(Category category) {
        return "SUMIFS({AVA lines!After aggregation},{AVA lines!Category},\"" + Names.of(category) + "\")";
    }

    private static String sum(Scope.Source source) {
        return "SUMIFS({AVA lines!After aggregation},{AVA lines!Source},\"" + Names.of(source) + "\")";
    }

    public static Table categories(Result result) {
        return categories(result, Entry::label);
    }

    /** The same for page one, where a category that lacks some positions says so. */
    public static Table categoriesWithGaps(Result result) {
        List<Entry> partial = partial(result);
        return categories(result, entry -> entry.label() + (partial.contains(entry) ? ", in part" : ""));
    }

    /** The names of the categories that have an amount, but lack some positions. */
    public static List<String> assessedInPart(Result result) {
        return partial(result).stream().map(Entry::name).toList();
    }

    private static List<Entry> partial(Result result) {
        Set<String> gaps = Stream.ofNullable(result.coverage())
                .flatMap(coverage -> coverage.groups().stream())
                .flatMap(group -> group.cells().entrySet().stream())
                .filter(cell -> cell.getValue().status() == CoverageMatrix.Status.MISSING)
                .map(cell -> Names.fold(cell.getKey()))
                .collect(Collectors.toSet());
        Map<String, Double> amounts = result.ava().assessed();
        return entries(result).stream()
                .filter(entry -> amounts.containsKey(entry.field()) && gaps.contains(Names.fold(entry.field())))
                .toList();
    }

    private static Table categories(Result result, Table.Cell<Entry> label) {
        Format money = Format.money(result);
        Map<String, Double> now = result.ava().assessed();
        Table.Builder<Entry> table = Table.of(
                        "Summary",
                        "In " + result.currency() + ", after aggregation. An AVA is positive, and lowers capital.",
                        entries(result))
                .text("Category", label)
                .column(
                        result.valuationDate().toString(),
                        money,
                        entry -> now.containsKey(entry.field())
                                ? new Formula(entry.formula(), requireNonNull(now.get(entry.field())))
                                : entry.absent());
        MovementResult movement = result.movement();
        if (movement != null) {
            table.column(
                    "Previous",
                    money,
                    entry -> requireNonNullElse(movement.previousAva().get(entry.field()), entry.absent()));
        }
        return table.build();
    }

    /** The names of the categories that have no amount. */
    static List<String> notAssessed(Result result) {
        Map<String, Double> amounts = result.ava().assessed();
        return entries(result).stream()
                .filter(entry ->
                        !amounts.containsKey(entry.field()) && entry.absent().equals(NOT_ASSESSED))
                .map(Entry::name)
                .toList();
    }

    /** The categories that add up to the total, by their plain names. */
    static Map<String, Double> terms(Result result) {
        Map<String, Double> amounts = result.ava().assessed();
        Map<String, Double> terms = new LinkedHashMap<>();
        entries(result).stream()
                .takeWhile(entry -> !entry.equals(TOTAL_ENTRY))
                .filter(entry -> amounts.containsKey(entry.field()))
                .forEach(entry -> terms.put(entry.label().replaceAll("( \\(|,).*", ""), amounts.get(entry.field())));
        return terms;
    }

    /** Largest first. */
    static List<AvaLineResult> ranked(List<AvaLineResult> lines) {
        return lines.stream()
                .sorted(Comparator.comparingDouble(line -> -line.total()))
                .toList();
    }

    public static Table others(Result result) {
        return Table.of(
                        "Other positions",
                        Wording.units(result)
                                + " The models did not price these: the bank's own files or the fall-back assess them.",
                        result.otherPositions())
                .text("Position", OtherPosition::id)
                .column("Row", Format.FREE, OtherPosition::row)
                .text("Product", OtherPosition::product)
                .text("Treatment", OtherPosition::treatment)
                .column("Fair value", Format.money(result), OtherPosition::fairValue)
                .build();
    }

    public static Table lines(Result result, Filer filer) {
        Format money = Format.money(result);
        Map<String, Integer> exposureRows = new HashMap<>();
        BookTables.rankedExposures(result)
                .forEach(exposure -> exposureRows.put(exposure.id(), exposureRows.size() + 1));
        Map<String, Integer> levelRows = filer.prefix().isEmpty() ? LevelTables.rows(result) : Map.of();
        return Table.of(
                        filer.prefix() + "AVA lines",
                        filer.lead() + "In " + result.currency()
                                + ", largest deduction first. AVA = max(0, gap − reserve − counted elsewhere) × CET1 share, where the gap is fair less prudent value.",
                        ranked(filer.entity().avaLines()))
                .text("Category", AvaLineResult::category)
                .text("Exposure", line -> line.exposure().id())
                .text("Risk category", line -> line.exposure().scope().riskCategory())
                .text("Source", line -> line.exposure().scope().source())
                .text(
                        "Basis",
                        line -> line.exposure().basis() == Assessment.Basis.EXPERT
                                ? "expert-based"
                                : line.exposure().basis())
                .column(
                        "Gap",
                        money,
                        line -> levelRows.containsKey(line.exposure().key())
                                ? new Formula(
                                        "INDEX({" + LevelTables.NAME + "!Gap},"
                                                + levelRows.get(line.exposure().key()) + ")",
                                        line.exposure().gap())
                                : gap(line, exposureRows))
                .column("Reserve", money, AvaLineResult::reserve)
                .column("Counted elsewhere", money, AvaLineResult::overlap)
                .column(
                        "CET1 share",
                        Format.PERCENT,
                        line -> line.exposure().scope().cet1Share())
                .column(
                        "AVA",
                        money,
                        line -> new Formula("MAX(0,{Gap}-{Reserve}-{Counted elsewhere})*{CET1 share}", line.ava()))
                .column("Method", Format.COUNT, line -> line.method() == 0 ? null : line.method())
                .column(
                        "Expected less prudent",
                        money,
                        line -> line.method() == 2 ? line.exposure().range() : null)
                .column("After aggregation", money, ValuationTables::afterAggregation)
                .column(
                        "Operational risk",
                        money,
                        line -> line.operationalRisk() == 0
                                ? null
                                : new Formula(
                                        Text.number(result.rules().rates().operationalRisk()) + "*{After aggregation}",
                                        line.operationalRisk()))
                .text("Note", line -> line.exposure().note())
                .column("Fair level", LevelTables.LEVEL, line -> levels(line, AssessmentResult.InputLevels::fair))
                .column("Prudent level", LevelTables.LEVEL, line -> levels(line, AssessmentResult.InputLevels::prudent))
                .text("Levels or spreads used", line -> levels(line, levels -> Wording.numbers(levels.sample())))
                .text(
                        "Their rows",
                        line -> levels(
                                line,
                                levels -> levels.file() == null
                                        ? "the run file"
                                        : levels.file() + ": " + Wording.numbers(levels.rows())))
                .build();
    }

    private static @Nullable Object levels(AvaLineResult line, Function<AssessmentResult.InputLevels, Object> cell) {
        AssessmentResult.InputLevels levels = line.exposure().detail().levels();
        return levels == null ? null : cell.apply(levels);
    }

    /** A model risk line's amount is the Exposures sheet's, so that the workbook stays live from there. */
    private static Object gap(AvaLineResult line, Map<String, Integer> exposureRows) {
        Integer row = line.exposure().basis() == Assessment.Basis.MODELS
                ? exposureRows.get(line.exposure().id())
                : null;
        return row == null
                ? (Object) line.exposure().gap()
                : new Formula(
                        "INDEX({Exposures!Fair value}," + row + ")-INDEX({Exposures!Prudent value}," + row + ")",
                        line.exposure().gap());
    }

    private static Formula afterAggregation(AvaLineResult line) {
        String expression = switch (line.method()) {
            case 0 -> "{AVA}";
            case 1 -> "(1-" + BookTables.FACTOR + ")*{AVA}";
            default -> "MAX(0,{AVA}-" + BookTables.FACTOR + "*MAX(0,{Expected less prudent})*{CET1 share})";
        };
        return new Formula(expression, line.aggregated());
    }

    public static Table varianceTests(Result result) {
        return Table.of(
                        "Variance tests",
                        "Article 9(4)(b): sensitivities move onto fewer inputs only if the variance of the difference in daily P&L is below "
                                + Text.number(100 * result.rules().rates().varianceRatio())
                                + "% of that of the full P&L.",
                        result.varianceTests())
                .text("Exposure", VarianceTestResult::exposure)
                .text("Curve or surface", VarianceTestResult::curve)
                .column("From", Format.DATE, VarianceTestResult::from)
                .column("To", Format.DATE, VarianceTestResult::to)
                .column("Ratio", Format.PERCENT, VarianceTestResult::ratio)
                .text("Reduced", VarianceTestResult::passed)
                .build();
    }

    /** Dates and signatures are left for people to fill in. */
    public static Table signOff(Result result) {
        return Table.of(
                        "Sign-off",
                        "For run " + result.runId() + ". 'pruval verify' checks that its files are unchanged.",
                        result.signOff())
                .text("Role", Result.Signer::role)
                .text("Name", signer -> requireNonNullElse(signer.name(), "_".repeat(30)))
                .text("Date", signer -> "_".repeat(18))
                .text("Signature", signer -> "_".repeat(30))
                .build();
    }
}
