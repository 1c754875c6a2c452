package org.pruval.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Bank;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.PriceInput;
import org.pruval.prudent.PriceUncertainty;
import org.pruval.prudent.PriceUncertainty.Exposure;
import org.pruval.prudent.Reduction;
import org.pruval.prudent.Rules;

/** Reads the rest of the bank's sensitivities, the market's view of their inputs, and the history for the variance test. */
final class SensitivitiesReader {
    private static final Columns SENSITIVITIES = new Columns(
            List.of("exposure", "input", "sensitivity"),
            List.of("sensitivity", "assets", "liabilities", "cet1_share"),
            List.of(),
            Columns.join(BookingColumns.SCOPE, List.of("source", "reduce_to")),
            Map.of());
    private static final Columns INPUTS = new Columns(
            List.of("input"),
            List.of("fair", "value", "spread"),
            List.of(),
            List.of("exit_prices", "tradable", "exit_at_mid", "contributor"),
            Map.of());
    private static final Columns HISTORY =
            new Columns(List.of("date", "input", "level"), List.of("level"), List.of("date"), List.of(), Map.of());

    final List<Bank.VarianceTest> tests = new ArrayList<>();
    private final RunFile run;
    private final Problems problems;
    private final Map<String, PriceInput> inputs = new HashMap<>();
    private final Map<String, NavigableMap<LocalDate, Double>> history = new HashMap<>();

    SensitivitiesReader(RunFile run, Problems problems) {
        this.run = run;
        this.problems = problems;
    }

    /** An input has one row for each plausible value or spread. What is said of the whole input may stand in any of them. */
    void inputs(InputFile file) {
        Map<String, List<Row>> byInput = INPUTS.rows(file, run.tables(), problems).stream()
                .collect(Collectors.groupingBy(
                        row -> row.required("input", "its name"), LinkedHashMap::new, Collectors.toList()));
        byInput.forEach((name, rows) -> {
            Function<String, double[]> column = header -> rows.stream()
                    .map(row -> row.decimal(header))
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            Predicate<String> flag = header ->
                    rows.stream().map(row -> row.yesNo(header)).toList().contains(true);
            double[] fair = Arrays.stream(column.apply("fair")).distinct().toArray();
            double[] values = column.apply("value");
            double[] spreads = column.apply("spread");
            Problems first = rows.get(0).problems;
            if (fair.length > 1 || (fair.length == 0 && values.length > 0)) {
                first.error(
                        "bad-value",
                        name
                                + ": it needs one fair level, the one that the books use. Give it once, or the same in every row.");
            }
            if (Arrays.stream(spreads).anyMatch(spread -> spread < 0)) {
                first.error("bad-value", name + ": a spread is negative. Give the ask less the bid.");
            }
            PriceInput input = new PriceInput(
                    name,
                    fair.length == 0 ? 0 : fair[0],
                    values,
                    spreads,
                    flag.test("exit_prices"),
                    flag.test("tradable"),
                    flag.test("exit_at_mid"),
                    file.name());
            if (input.tradable() && !input.certain()) {
                first.warning(
                        "not-certain",
                        name
                                + " is marked tradable, but its values lie further apart than its spread, so Article 9(2) does not apply and an AVA is taken.");
            }
            inputs.put(name, input);
        });
    }

    void history(InputFile file) {
        for (Row row : HISTORY.rows(file, run.tables(), problems)) {
            row.required("date", "the day of the level");
            LocalDate date = row.date("date");
            // A blank level is a gap, which the test reports if it needs that day.
            Double level = row.decimal("level");
            if (date != null
                    && level != null
                    && !date.isAfter(run.valuationDate())
                    && history.computeIfAbsent(row.required("input", "its name"), name -> new TreeMap<>())
                                    .put(date, level)
                            != null) {
                row.problems.error("duplicate-date", "this input already has a level on " + date + ". Keep one.");
            }
        }
    }

    /** @param experts the keys of the adjustments, which may stand in for an input that has too little data */
    List<Assessment> assess(InputFile file, Set<String> experts) {
        Map<String, List<Reduction.Move>> byExposure = new LinkedHashMap<>();
        for (Row row : SENSITIVITIES.rows(file, run.tables(), problems)) {
            String exposure = row.required("exposure", "the name of the portfolio or curve");
            String input = row.required("input", "a name from the inputs file");
            row.required("sensitivity", "the change in value for one unit of the input");
            double rate = BookingColumns.rate(row, run.reportCurrency(), run);
            double size = requireNonNullElse(row.decimal("sensitivity"), 0.0);
            Exposure sensitivity = new Exposure(
                    input,
                    BookingColumns.scopeAndSource(row),
                    new Part(exposure + " / " + input, file.name(), row.number(), size * rate, Part.fingerprint(size)),
                    BookingColumns.money(row, "assets", rate),
                    BookingColumns.money(row, "liabilities", rate));
            if (!row.problems.failed()) {
                byExposure
                        .computeIfAbsent(exposure, name -> new ArrayList<>())
                        .add(new Reduction.Move(sensitivity, requireNonNullElse(row.text("reduce_to"), input)));
            }
        }
        List<Exposure> exposures = byExposure.entrySet().stream()
                .flatMap(entry -> reduced(entry.getKey(), entry.getValue()).stream())
                .toList();
        Set<String> seen = new HashSet<>();
        exposures.stream()
                .filter(exposure -> seen.add(exposure.input()))
                .forEach(exposure -> requireData(exposure, experts));
        return PriceUncertainty.assess(exposures, this::input, run.rules().rates());
    }

    private PriceInput input(String name) {
        return inputs.getOrDefault(
                name, new PriceInput(name, 0, new double[0], new double[0], false, false, false, ""));
    }

    private void requireData(Exposure exposure, Set<String> experts) {
        PriceInput input = input(exposure.input());
        Problems row =
                problems.at(exposure.part().file(), exposure.part().row()).about(exposure.input());
        Predicate<Category> byExpert = category -> experts.contains(Names.of(category) + ": " + exposure.input());
        if (!inputs.containsKey(exposure.input())
                && !(byExpert.test(Category.MARKET_PRICE_UNCERTAINTY) && byExpert.test(Category.CLOSE_OUT_COSTS))) {
            row.error(
                    "unknown-input",
                    "the inputs file does not have it. "
                            + Names.nearest(exposure.input(), new TreeSet<>(inputs.keySet()))
                                    .map(near -> "Did you mean '" + near + "'?")
                                    .orElse("Add it."));
            return;
        }
        if (!input.hasRange() && !byExpert.test(Category.MARKET_PRICE_UNCERTAINTY)) {
            row.error(
                    "too-little-data",
                    "it has fewer than " + PriceInput.FEWEST_VALUES
                            + " plausible values. Give more, or an expert's market-price-uncertainty with this id in the adjustments.");
        }
        if (!input.hasCloseOut() && !byExpert.test(Category.CLOSE_OUT_COSTS)) {
            row.error(
                    "too-little-data",
                    "it has no spread. Give one, or an expert's close-out-costs with this id in the adjustments.");
        }
    }

    private List<Exposure> reduced(String name, List<Reduction.Move> moves) {
        List<Exposure> full = moves.stream().map(Reduction.Move::exposure).toList();
        if (moves.stream().allMatch(move -> move.target().equals(move.exposure().input()))) {
            return full;
        }
        Rules.Rates rates = run.rules().rates();
        Problems here =
                problems.at(full.get(0).part().file(), full.get(0).part().row()).about(name);
        List<String> names = moves.stream()
                .flatMap(move -> Stream.of(move.exposure().input(), move.target()))
                .distinct()
                .toList();
        List<LocalDate> days = names.stream()
                .flatMap(input -> levels(input).keySet().stream())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .limit(rates.varianceDays() + 1L)
                .toList();
        List<String> gappy = names.stream()
                .filter(input -> days.size() <= rates.varianceDays()
                        || !levels(input).keySet().containsAll(days))
                .toList();
        if (!gappy.isEmpty()) {
            here.error(
                    "no-history",
                    "the variance test needs each input's level on the latest " + (rates.varianceDays() + 1)
                            + " trading days, and " + String.join(", ", gappy)
                            + " lacks some. Complete bank.inputHistory, or clear reduce_to.");
            return List.of();
        }
        double ratio = Reduction.varianceRatio(
                moves,
                input -> IntStream.range(1, days.size())
                        .mapToDouble(day -> requireNonNull(levels(input).get(days.get(day - 1)))
                                - requireNonNull(levels(input).get(days.get(day))))
                        .toArray());
        boolean tradable = moves.stream().allMatch(move -> input(move.target()).spreads().length > 0);
        boolean passed = ratio < rates.varianceRatio() && tradable;
        tests.add(new Bank.VarianceTest(name, Math.min(ratio, 1e9), days.get(days.size() - 1), days.get(0), passed));
        if (!passed) {
            here.warning(
                    "not-reduced",
                    (tradable
                                    ? "the variance ratio is " + Text.number(ratio) + ", not below "
                                            + Text.number(rates.varianceRatio())
                                    : "an input that it is reduced to has no spread, so is not tradable")
                            + ". Its sensitivities stay where they are.");
        }
        return passed ? moves.stream().map(Reduction.Move::reduced).toList() : full;
    }

    private NavigableMap<LocalDate, Double> levels(String input) {
        return history.getOrDefault(input, new TreeMap<>());
    }
}
