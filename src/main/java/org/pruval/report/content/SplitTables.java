package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.prudent.Category;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.result.ava.AvaLineResult;

/** The total AVA in parts that add up to it. Each line counts with its operational risk. */
public final class SplitTables {
    private static final int LARGEST = 6;
    static final String EXPERT = "Expert judgement";
    static final String FALL_BACK = "The fall-back, for want of data";

    private SplitTables() {}

    public static String note(Result result) {
        return "Amounts are in " + result.currency()
                + ". Each figure is rounded, so a sum can differ from its total in the last digit.";
    }

    public static Table byAssetClass(Result result) {
        return split(
                result,
                "Asset class",
                line -> line.category() == Category.SIMPLIFIED
                        ? "All, under the simplified approach"
                        : Wording.header(Names.of(line.exposure().scope().riskCategory())),
                List.of());
    }

    public static Table byBasis(Result result) {
        return split(
                result,
                "It rests on",
                SplitTables::basis,
                result.ava().simplified() == null ? List.of(EXPERT, FALL_BACK) : List.of());
    }

    static String basis(AvaLineResult line) {
        return line.category().fallBack()
                ? FALL_BACK
                : switch (line.exposure().basis()) {
                    case MODELS -> "Models fitted to market quotes";
                    case RANGE, ZERO -> "Ranges of prices or values";
                    case FORMULA -> "Formulas, where no price tells";
                    case EXPERT -> EXPERT;
                };
    }

    /** @param always the parts that are shown even if they are nothing */
    private static Table split(
            Result result, String header, Function<AvaLineResult, String> part, List<String> always) {
        Map<String, Double> sums = new TreeMap<>();
        result.avaLines().stream()
                .filter(line -> line.total() > 0)
                .forEach(line -> sums.merge(part.apply(line), line.total(), Double::sum));
        always.forEach(name -> sums.putIfAbsent(name, 0.0));
        double total = requireNonNull(result.ava().total());
        return Table.of(
                        header,
                        "",
                        Stream.concat(
                                        sums.entrySet().stream()
                                                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder())),
                                        Stream.of(Map.entry("Total", total)))
                                .toList())
                .text(header, Map.Entry::getKey)
                .column("AVA", Format.money(result), Map.Entry::getValue)
                .column(
                        "Share",
                        new Format("0%", 0, Format.Kind.PERCENT),
                        row -> total == 0 ? null : row.getValue() / total)
                .build();
    }

    private record Group(String label, List<AvaLineResult> lines) {
        double sum(ToDoubleFunction<AvaLineResult> amount) {
            return lines.stream().mapToDouble(amount).sum();
        }
    }

    /** Each category's largest lines, the rest of them in one row, and its subtotal. Lines of zero are left out. */
    public static Table withSubtotals(Result result) {
        Format money = Format.money(result);
        List<AvaLineResult> all = ValuationTables.ranked(result.avaLines()).stream()
                .filter(line -> line.ava() > 0)
                .toList();
        List<Group> rows = new ArrayList<>();
        all.stream()
                .collect(Collectors.groupingBy(
                        line -> line.category().fallBack() ? Category.FALL_BACK_PROFIT : line.category(),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((category, lines) -> {
                    String name = category.fallBack() ? "Fall-back" : Wording.header(Names.of(category));
                    rows.add(new Group(name.toUpperCase(Locale.ROOT), List.of()));
                    int shown = lines.size() <= LARGEST + 1 ? lines.size() : LARGEST;
                    lines.subList(0, shown)
                            .forEach(line -> rows.add(new Group(
                                    Wording.exposure(line.exposure().id())
                                            + (category.fallBack()
                                                    ? ", "
                                                            + Wording.kind(Names.of(line.category()))
                                                                    .replace("fall-back charge ", "")
                                                    : ""),
                                    List.of(line))));
                    if (shown < lines.size()) {
                        rows.add(new Group(
                                Text.count(lines.size() - shown, "smaller line"), lines.subList(shown, lines.size())));
                    }
                    rows.add(new Group("Subtotal", lines));
                });
        rows.add(new Group("Total", all));
        Table.Builder<Group> table = Table.of(
                        "The AVAs by category",
                        note(result)
                                + " The gap is fair less prudent value. "
                                + (all.stream()
                                                .anyMatch(line -> Wording.shows(
                                                        money, line.exposure().gap() - line.ava()))
                                        ? "Offsets are reserves that are already booked, amounts that another line counts, and any share that does not reach CET1 capital. "
                                        : "")
                                + "The first page shows operational risk as a category of its own, and the others without it.",
                        rows)
                .text("Exposure", Group::label);
        BiConsumer<String, ToDoubleFunction<AvaLineResult>> column = (header, amount) ->
                table.column(header, money, row -> Wording.shows(money, row.sum(amount)) ? row.sum(amount) : null);
        column.accept("Gap", line -> line.exposure().gap());
        column.accept("Less offsets", line -> line.exposure().gap() - line.ava());
        column.accept("Less diversification", line -> line.ava() - line.aggregated());
        column.accept("After aggregation", AvaLineResult::aggregated);
        column.accept("Plus operational risk", AvaLineResult::operationalRisk);
        column.accept("Deducted", AvaLineResult::total);
        return table.build();
    }
}
