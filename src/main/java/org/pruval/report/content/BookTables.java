package org.pruval.report.content;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.ExposureResult;
import org.pruval.result.Figures;
import org.pruval.result.ModelRisk;
import org.pruval.result.PositionResult;
import org.pruval.result.PositionRows;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.spool.Spool;

/** The tables of exposures and positions. */
public final class BookTables {
    public static final String FACTOR = "AggregationFactor";
    public static final String NOT_VALUED = "not valued";

    private static final int MOST_LISTED = 100_000;

    /** A position or an exposure. */
    private record Item(String level, String id, Figures figures) {}

    private BookTables() {}

    /** Largest AVA first. */
    static List<ExposureResult> rankedExposures(Result result) {
        return result.exposures().stream()
                .sorted(Comparator.comparingDouble(
                        exposure -> -exposure.figures().rank()))
                .toList();
    }

    /** Of a result whose rows are in files, only the largest. */
    static List<PositionResult> rankedPositions(Result result) {
        double[] ranks =
                result.briefs().stream().mapToDouble(PositionRows.Brief::rank).toArray();
        int[] order = Spool.first(
                        IntStream.range(0, ranks.length).boxed(),
                        Comparator.comparingDouble(i -> -ranks[i]),
                        isCut(result) ? MOST_LISTED : ranks.length)
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
        return Views.picked(result.positions(), order);
    }

    private static boolean isCut(Result result) {
        return result.rowFiles() != null && result.positions().size() > MOST_LISTED;
    }

    private static String cut(Result result) {
        return isCut(result)
                ? Text.format(
                        " Of the %,d positions, the %,d with the largest AVAs are in the workbook. The files in the folder \"rows\" beside it hold every one.",
                        result.positions().size(), MOST_LISTED)
                : "";
    }

    public static Table largestExposures(Result result, int count) {
        Table table = exposures(result)
                .only(
                        "Exposure",
                        "Positions",
                        "Fair value",
                        "Reserve",
                        "Prudent value",
                        "AVA",
                        "Standard error",
                        "After aggregation")
                .without(result.totals().modelReserve() == 0 ? "Reserve" : "");
        return table.withNote(Wording.units(result)).first(count);
    }

    /** The same without those whose AVA is nothing. */
    public static Table withAva(Result result, int count) {
        Table all = largestExposures(result, Integer.MAX_VALUE);
        Format money = Format.money(result);
        long some = result.exposures().stream()
                .filter(exposure -> exposure.figures().modelRisk() == null
                        || Wording.shows(money, exposure.figures().rank()))
                .count();
        return new Table(
                        all.name(),
                        all.note() + (some < all.rows().size() ? " Those without model risk are left out." : ""),
                        all.columns(),
                        all.rows().subList(0, (int) some))
                .first(count);
    }

    public static Table exposures(Result result) {
        Format money = Format.money(result);
        String contribution = result.aggregation().method() == 1
                ? "(1-" + FACTOR + ")*{AVA}"
                : "MAX(0,{AVA}-" + FACTOR + "*MAX(0,{Expected value}-{Prudent value}))";
        Table.Builder<ExposureResult> table = Table.of(
                        "Exposures",
                        Wording.units(result)
                                + " An exposure is a netting set. AVA = max(0, fair value − reserve − prudent value).",
                        rankedExposures(result))
                .text("Exposure", exposure -> exposure.id() + (exposure.unvalued() > 0 ? " (incomplete)" : ""))
                .text("Underlyings", exposure -> String.join(", ", exposure.underlyings()))
                .column("Positions", Format.COUNT, ExposureResult::positions);
        return figures(table, ExposureResult::figures, money)
                .column(
                        "After aggregation",
                        money,
                        exposure -> exposure.aggregatedAva() == null
                                ? null
                                : new Table.Formula(contribution, exposure.aggregatedAva()))
                .build();
    }

    public static Table positions(Result result) {
        Table.Builder<PositionResult> table = Table.of(
                        "Positions",
                        Wording.units(result)
                                + " Each AVA is the position's alone, before netting, so they do not add up to the total."
                                + cut(result),
                        rankedPositions(result))
                .text("Position", PositionResult::id)
                .text("Exposure", PositionResult::exposure);
        return figures(table, PositionResult::figures, Format.money(result))
                .text("Method", position -> position.quoted() ? position.method() + ", quoted" : position.method())
                .column("Paths", Format.COUNT, position -> position.paths() == 0 ? null : position.paths())
                .build();
    }

    private static <T> Table.Builder<T> figures(Table.Builder<T> table, Function<T, Figures> figures, Format money) {
        return table.column(
                        "Fair value",
                        money,
                        item -> requireNonNullElse(figures.apply(item).fairValue(), NOT_VALUED))
                .column("Reserve", money, item -> figures.apply(item).modelReserve())
                .column("Expected value", money, item -> figures.apply(item).expectedValue())
                .column("Prudent value", money, item -> figures.apply(item).prudentValue())
                .column(
                        "AVA",
                        money,
                        risk(
                                figures,
                                risk -> new Table.Formula("MAX(0,{Fair value}-{Reserve}-{Prudent value})", risk.ava())))
                .column("Standard error", money, risk(figures, ModelRisk::standardError))
                .column("AVA / fair value", Format.PERCENT, risk(figures, ModelRisk::shareOfFairValue))
                .column("AVA by evidence", money, risk(figures, ModelRisk::evidenceAva))
                .column("AVA by plausible", money, risk(figures, ModelRisk::plausibleAva))
                .text("Weighting", risk(figures, ModelRisk::weighting));
    }

    public static <T> Table.Cell<T> risk(Function<T, Figures> figures, Table.Cell<ModelRisk> cell) {
        return item -> {
            ModelRisk risk = figures.apply(item).modelRisk();
            return risk == null ? null : cell.of(risk);
        };
    }

    public static Table terms(Result result) {
        return Table.of(
                        "Terms",
                        "As read from the positions file. Quantities are negative for short positions." + cut(result),
                        isCut(result) ? rankedPositions(result) : result.positions())
                .text("Position", PositionResult::id)
                .column("Row", Format.FREE, PositionResult::row)
                .text("Book", position -> position.terms().get("book"))
                .text("Underlying", PositionResult::underlying)
                .text("Product", PositionResult::product)
                .column("Quantity", Format.FREE, PositionResult::quantity)
                .text("Type", position -> position.terms().get("type"))
                .column("Strike", Format.FREE, position -> position.terms().get("strike"))
                .column(
                        "Expiry",
                        Format.DATE,
                        position -> position.terms().get("years") instanceof Double years
                                ? Text.number(years) + " years"
                                : position.terms().get("expiry") instanceof String date ? LocalDate.parse(date) : null)
                .text("Other terms", position -> Wording.otherTerms(position.terms()))
                .build();
    }

    public static Table sources(Result result) {
        Format money = Format.money(result);
        return Table.of(
                        "Sources of the AVA",
                        "In " + result.currency()
                                + ", before aggregation. Calibration is how far the prudent value lies below the mean of the class that sets it; for notes it holds the correlations too. The choice of class is the rest, with any gap to a booked value.",
                        rankedExposures(result))
                .text("Exposure", ExposureResult::id)
                .column("AVA", money, risk(ExposureResult::figures, ModelRisk::ava))
                .column("Choice of class", money, risk(ExposureResult::figures, ModelRisk::classAva))
                .column("Calibration", money, risk(ExposureResult::figures, ModelRisk::calibrationAva))
                .text("Set by", risk(ExposureResult::figures, ModelRisk::setBy))
                .build();
    }

    public static Table byClass(Result result) {
        Format money = Format.money(result);
        Table.Builder<Item> table = Table.of(
                        "Values by class",
                        Wording.units(result)
                                + " The value at each class's best fit. The upside value is the range's other end: minus the prudent value of the opposite position."
                                + cut(result),
                        items(result))
                .text("Level", Item::level)
                .text("Name", Item::id);
        result.underlyings().stream()
                .flatMap(underlying -> underlying.classes().stream())
                .map(UnderlyingResult.ClassResult::model)
                .distinct()
                .forEach(model -> table.column(
                        model, money, item -> item.figures().byClass().get(model)));
        return table.column("Prudent value", money, item -> item.figures().prudentValue())
                .column("Upside value", money, item -> item.figures().upsideValue())
                .column("Error of fair value", money, item -> item.figures().fairValueError())
                .build();
    }

    public static Table measures(Result result) {
        Format money = Format.money(result);
        return Table.of(
                        "Measures",
                        "In " + result.currency()
                                + ". The measures of Montag and Persson (2015) are the distance to the prudent value from the expected value "
                                + "and from the reference model's value, and the mean absolute deviation. The worst case is Cont's: the range over the models that price every quote inside its spread, and blank if there is none. The penalised one takes all models, but charges each for its distance from the mid prices, so it can be the smaller. Numbers in brackets are those of the authors' definitions and equations."
                                + cut(result),
                        items(result))
                .text("Level", Item::level)
                .text("Name", Item::id)
                .column("Absolute (3.3)", money, risk(Item::figures, ModelRisk::absolute))
                .column("Relative (3.4)", Format.PERCENT, risk(Item::figures, ModelRisk::relative))
                .text("Reference model", risk(Item::figures, ModelRisk::referenceModel))
                .column("Absolute to model (3.5)", money, risk(Item::figures, ModelRisk::absoluteToModel))
                .column("Relative to model (3.6)", Format.PERCENT, risk(Item::figures, ModelRisk::relativeToModel))
                .column("Absolute deviation (3.7)", money, risk(Item::figures, ModelRisk::absoluteDeviation))
                .column("Worst case (3.2)", money, risk(Item::figures, ModelRisk::worstCase))
                .column("Penalised worst case (3.3)", money, risk(Item::figures, ModelRisk::penalisedWorstCase))
                .build();
    }

    private static List<Item> items(Result result) {
        return Views.joined(
                Views.mapped(
                        rankedExposures(result), exposure -> new Item("exposure", exposure.id(), exposure.figures())),
                Views.mapped(
                        rankedPositions(result), position -> new Item("position", position.id(), position.figures())));
    }
}
