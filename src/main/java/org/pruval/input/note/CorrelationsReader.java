package org.pruval.input.note;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.runfile.NoteKeys;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.History;
import org.pruval.notes.CorrelationRange;
import org.pruval.notes.Correlations;
import org.pruval.notes.HistoricalCorrelation;

/** The correlations of a basket: as the run file gives them, and else from the histories. */
final class CorrelationsReader {
    /** A history that ends longer before the valuation date than this tells nothing of today. */
    private static final int STALE_DAYS = 45;

    private final RunFiles files;
    private final RunFile run;
    private final List<NoteKeys.Correlation> given;

    /** By the pair's input name: its place in the run file. */
    private final Map<String, Integer> places = new HashMap<>();

    private final Map<String, Optional<CorrelationRange>> known = new HashMap<>();

    CorrelationsReader(RunFiles files) {
        this.files = files;
        run = files.run;
        given = requireNonNullElse(run.correlations(), List.of());
        for (int i = 0; i < given.size(); i++) {
            NoteKeys.Correlation entry = given.get(i);
            List<String> pair = entry.between().stream().sorted().toList();
            Problems problems = files.at("correlations", Integer.toString(i));
            pair.stream()
                    .filter(name -> !run.underlyings().containsKey(name))
                    .forEach(name -> problems.error(
                            "unknown-underlying",
                            "correlations names '" + name + "', which is not under underlyings. "
                                    + Names.suggest(name, run.underlyings().keySet())));
            if (pair.get(0).equals(pair.get(1))
                    || places.putIfAbsent(CorrelationRange.input(pair.get(0), pair.get(1)), i) != null) {
                problems.error(
                        "duplicate-key",
                        "correlations names " + pair.get(0) + " and " + pair.get(1)
                                + " twice. Give each pair of two underlyings once.");
            }
            checkRange(entry.range(), entry.value(), problems);
        }
    }

    static void checkRange(@Nullable List<Double> range, @Nullable Double value, Problems problems) {
        if (range != null
                && (range.get(0) > range.get(1)
                        || (value != null && !new Interval(range.get(0), range.get(1)).contains(value)))) {
            problems.error(
                    "bad-value",
                    "the range from " + Text.number(range.get(0)) + " to " + Text.number(range.get(1))
                            + " must rise, and hold the correlation. Write it as [low, high].");
        }
    }

    /** In the order of {@link Correlations#pairs}. Empty if one is unknown, or if they form no matrix. */
    Optional<List<CorrelationRange>> of(List<String> names) {
        List<Correlations.Pair> pairs = Correlations.pairs(names.size());
        List<CorrelationRange> found = pairs.stream()
                .flatMap(pair -> known
                        .computeIfAbsent(
                                CorrelationRange.input(names.get(pair.first()), names.get(pair.second())),
                                key -> pair(names.get(pair.first()), names.get(pair.second())))
                        .stream())
                .toList();
        if (found.size() < pairs.size()) {
            return Optional.empty();
        }
        double[] values = found.stream().mapToDouble(CorrelationRange::value).toArray();
        if (!Correlations.valid(names.size(), values)) {
            double[] near = Correlations.repaired(names.size(), values);
            files.at("correlations")
                    .error(
                            "bad-correlations",
                            "no underlyings can have the correlations " + listed(found, values)
                                    + ": they form no valid matrix. Give correlations that do, such as about "
                                    + listed(found, near) + ".");
            return Optional.empty();
        }
        double[] lows = valid(names, found, values, CorrelationRange::low, "low");
        double[] highs = valid(names, found, values, CorrelationRange::high, "high");
        return Optional.of(IntStream.range(0, values.length)
                .mapToObj(
                        i -> found.get(i).within(lows[i], highs[i], found.get(i).origin()))
                .toList());
    }

    private double[] valid(
            List<String> names,
            List<CorrelationRange> found,
            double[] values,
            ToDoubleFunction<CorrelationRange> end,
            String which) {
        double[] wanted = found.stream().mapToDouble(end).toArray();
        double[] possible = Correlations.validTowards(names.size(), values, wanted);
        if (MathArrays.distanceInf(wanted, possible) > 0.001) {
            files.at("correlations")
                    .warning(
                            "correlation-range",
                            "the " + which + " ends of the ranges form no valid matrix, so they are drawn in to "
                                    + listed(found, possible) + ".");
        }
        return possible;
    }

    private static String listed(List<CorrelationRange> pairs, double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> Text.format(
                        "%s/%s %.3f", pairs.get(i).first(), pairs.get(i).second(), values[i]))
                .collect(Collectors.joining(", "));
    }

    private Optional<CorrelationRange> pair(String first, String second) {
        Integer place = places.get(CorrelationRange.input(first, second));
        NoteKeys.Correlation entry =
                place == null ? new NoteKeys.Correlation(List.of(), null, null, null) : given.get(place);
        Problems problems = place == null ? files.at("correlations") : files.at("correlations", place.toString());
        List<Double> range = entry.range();
        Double value = entry.value();
        if (range != null) {
            return Optional.of(new CorrelationRange(
                    first,
                    second,
                    value != null ? value : (range.get(0) + range.get(1)) / 2,
                    range.get(0),
                    range.get(1),
                    CorrelationRange.Origin.RUN_FILE,
                    List.of(),
                    entry.spread()));
        }
        HistoricalCorrelation past = historical(first, second, value == null).orElse(null);
        if (past == null) {
            return Optional.ofNullable(value)
                    .map(each -> new CorrelationRange(
                            first, second, each, each, each, CorrelationRange.Origin.NONE, List.of(), entry.spread()));
        }
        double level = value != null ? value : past.value();
        Interval seen = past.range();
        if (!seen.contains(level)) {
            problems.warning(
                    "correlation-range",
                    Text.format(
                            "the correlation of %s and %s is given as %s, and their histories show %.2f to %.2f. Its range takes in both.",
                            first, second, Text.number(level), seen.low(), seen.high()));
        }
        return Optional.of(new CorrelationRange(
                first,
                second,
                level,
                Math.min(level, seen.low()),
                Math.max(level, seen.high()),
                CorrelationRange.Origin.HISTORY,
                past.windows,
                entry.spread()));
    }

    /** @param needed whether it is an error that there is none */
    private Optional<HistoricalCorrelation> historical(String first, String second, boolean needed) {
        LocalDate today = run.valuationDate();
        BiConsumer<String, String> lacking = (name, why) -> {
            if (needed && files.whole) {
                files.at("underlyings", name)
                        .about(name)
                        .error(
                                "missing-history",
                                "a note needs the correlation of " + first + " and " + second + ", and " + why
                                        + ". Give history, a file of daily closes, or that pair under correlations.");
            }
        };
        List<History> histories = new ArrayList<>();
        for (String name : List.of(first, second)) {
            if (requireNonNull(run.underlyings().get(name)).history() == null) {
                lacking.accept(name, name + " has no history");
            }
            files.history(name).ifPresent(read -> {
                read.reportInUse(today.minusMonths(HistoricalCorrelation.LONGEST_MONTHS), today, files.problems);
                if (read.history().size() == 0 || read.history().last().isBefore(today.minusDays(STALE_DAYS))) {
                    lacking.accept(
                            name,
                            "the history of " + name + " ends over " + STALE_DAYS + " days before the valuation date");
                } else {
                    histories.add(read.history());
                }
            });
        }
        HistoricalCorrelation past =
                histories.size() < 2 ? null : new HistoricalCorrelation(histories.get(0), histories.get(1), today);
        if (past != null && past.windows.isEmpty()) {
            lacking.accept(
                    first,
                    "their histories share fewer than " + HistoricalCorrelation.FEWEST_DAYS
                            + " days of moving closes in the last year");
        }
        return Optional.ofNullable(past).filter(each -> !each.windows.isEmpty());
    }
}
