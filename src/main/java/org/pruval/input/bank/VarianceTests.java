package org.pruval.input.bank;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.market.History;
import org.pruval.prudent.Rules;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.prudent.uncertainty.Reduction;

/** Reads the inputs' history, and tests each curve or surface whose sensitivities are to move onto fewer inputs. */
final class VarianceTests {
    private static final Columns HISTORY =
            new Columns(List.of("date", "input", "level"), List.of("level"), List.of("date"), List.of(), Map.of());

    /** Calendar days for each trading day, with room for holidays. */
    private static final double MOST_DAYS_APART = 1.6;

    final List<Bank.VarianceTest> results = new ArrayList<>();
    private final RunFile run;
    private final PriceInputs inputs;
    private final Problems problems;
    private final Map<String, NavigableMap<LocalDate, Double>> history = new HashMap<>();
    private final Map<String, Problems> places = new LinkedHashMap<>();

    VarianceTests(RunFile run, PriceInputs inputs, Problems problems) {
        this.run = run;
        this.inputs = inputs;
        this.problems = problems;
    }

    void read(InputFile file) {
        for (Row row : HISTORY.rows(file, run.tables(), problems)) {
            row.required("date", "the day of the level");
            String input = row.required("input", "its name");
            LocalDate date = row.date("date");
            places.putIfAbsent(input, row.problems);
            // A blank level is a gap, which the test reports if it needs that day.
            Double level = row.decimal("level");
            if (date != null
                    && level != null
                    && !date.isAfter(run.valuationDate())
                    && history.computeIfAbsent(input, name -> new TreeMap<>()).put(date, level) != null) {
                row.problems.error("duplicate-date", input + " already has a level on " + date + ". Keep one.");
            }
        }
    }

    void warnOfUnused(Set<String> used) {
        PriceInputs.warnOfUnused(places, used);
    }

    /** The sensitivities of one curve or surface: reduced if they pass, and else as they are. */
    List<Exposure> reduced(String exposure, List<Reduction.Move> moves) {
        List<Exposure> full = moves.stream().map(Reduction.Move::exposure).toList();
        if (moves.stream().allMatch(move -> move.target().equals(move.exposure().input()))) {
            return full;
        }
        Rules.Rates rates = run.rules().rates();
        List<String> names = moves.stream()
                .flatMap(move -> Stream.of(move.exposure().input(), move.target()))
                .distinct()
                .toList();
        String curve = moves.stream()
                .map(Reduction.Move::curve)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Text.some(names));
        Problems here =
                problems.at(full.get(0).part().file(), full.get(0).part().row()).about(exposure + " (" + curve + ")");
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
                            + " trading days, and "
                            + String.join(", ", gappy) + " lacks some"
                            + days.stream()
                                    .filter(day -> !levels(gappy.get(0)).containsKey(day))
                                    .findFirst()
                                    .map(day -> ", such as " + day)
                                    .orElse("")
                            + ". Complete bank.inputHistory, or clear reduce_to.");
            return List.of();
        }
        double ratio = Reduction.varianceRatio(
                moves,
                input -> IntStream.range(1, days.size())
                        .mapToDouble(day -> requireNonNull(levels(input).get(days.get(day - 1)))
                                - requireNonNull(levels(input).get(days.get(day))))
                        .toArray());
        Optional<String> fault = wrongDays(days, here)
                .or(() -> moves.stream()
                                .filter(move ->
                                        !move.target().equals(move.exposure().input()))
                                .allMatch(move -> inputs.get(move.target()).spreads().length > 0)
                        ? Optional.empty()
                        : Optional.of("an input that it is reduced to has no spread, so is not tradable"))
                .or(() -> ratio < rates.varianceRatio()
                        ? Optional.empty()
                        : Optional.of("the variance ratio is " + Text.number(ratio) + ", not below "
                                + Text.number(rates.varianceRatio())));
        results.add(new Bank.VarianceTest(
                exposure, curve, Math.min(ratio, 1e9), days.get(days.size() - 1), days.get(0), fault.isEmpty()));
        fault.ifPresent(reason -> here.warning("not-reduced", reason + ". Its sensitivities stay where they are."));
        return fault.isEmpty() ? moves.stream().map(Reduction.Move::reduced).toList() : full;
    }

    /** Why these days, newest first, are not the trading days up to the valuation date. */
    private Optional<String> wrongDays(List<LocalDate> days, Problems here) {
        LocalDate today = run.valuationDate();
        LocalDate last = days.get(0);
        LocalDate first = days.get(days.size() - 1);
        if (last.isBefore(today.minusDays(History.LONGEST_CLOSURE))) {
            return Optional.of("bank.inputHistory ends on " + last
                    + ", and the variance test needs the days up to the valuation date");
        }
        if (ChronoUnit.DAYS.between(first, last) > MOST_DAYS_APART * days.size()) {
            return Optional.of("the latest " + days.size() + " days of bank.inputHistory reach back to " + first
                    + ", and the variance test needs every trading day");
        }
        if (last.plusDays(1).datesUntil(today.plusDays(1)).anyMatch(day -> !Schedule.isWeekend(day))) {
            here.warning(
                    "stale-history",
                    "bank.inputHistory ends on " + last
                            + ". The weekdays from then to the valuation date are taken as holidays.");
        }
        return Optional.empty();
    }

    private NavigableMap<LocalDate, Double> levels(String input) {
        return history.getOrDefault(input, Collections.emptyNavigableMap());
    }
}
