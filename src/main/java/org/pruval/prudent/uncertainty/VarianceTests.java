package org.pruval.prudent.uncertainty;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.contract.Schedule;
import org.pruval.market.History;
import org.pruval.prudent.Part;
import org.pruval.prudent.Rules;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;

/** Holds each curve or surface whose sensitivities are to move onto fewer inputs to Article 9(4)(b). */
final class VarianceTests {
    /** Calendar days for each trading day, with room for holidays. */
    private static final double MOST_DAYS_APART = 1.6;

    final List<Bank.VarianceTest> results = new ArrayList<>();

    private final InputData data;
    private final Rules.Rates rates;
    private final Problems problems;

    VarianceTests(InputData data, Rules.Rates rates, Problems problems) {
        this.data = data;
        this.rates = rates;
        this.problems = problems;
    }

    /** The sensitivities of one curve or surface: reduced if they pass, and else as they are. */
    List<Exposure> reduced(String exposure, List<Reduction.Move> moves) {
        List<Exposure> full = Views.mapped(moves, Reduction.Move::exposure);
        if (moves.stream().allMatch(Reduction.Move::stays)) {
            return full;
        }
        List<String> names = moves.stream()
                .flatMap(move -> Stream.of(move.exposure().input(), move.target()))
                .distinct()
                .toList();
        String curve = moves.stream()
                .map(Reduction.Move::curve)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Text.some(names));
        Part first = full.get(0).part();
        Problems here = problems.at(first.file(), first.row()).about(exposure + " (" + curve + ")");
        List<LocalDate> days = data.history().latestDays(names, rates.varianceDays() + 1);
        if (!isComplete(names, days, here)) {
            return List.of();
        }
        double ratio = Reduction.varianceRatio(moves, input -> data.history().changes(input, days));
        Optional<String> fault =
                wrongDays(days, here).or(() -> untradable(moves)).or(() -> tooHigh(ratio));
        results.add(new Bank.VarianceTest(
                exposure, curve, Math.min(ratio, 1e9), days.get(days.size() - 1), days.get(0), fault.isEmpty()));
        fault.ifPresent(reason -> here.warning("not-reduced", reason + ". Its sensitivities stay where they are."));
        return fault.isEmpty() ? Views.mapped(moves, Reduction.Move::reduced) : full;
    }

    private boolean isComplete(List<String> names, List<LocalDate> days, Problems here) {
        InputHistory history = data.history();
        List<String> gappy = names.stream()
                .filter(input -> days.size() <= rates.varianceDays()
                        || history.firstGap(input, days).isPresent())
                .toList();
        if (!gappy.isEmpty()) {
            String example = history.firstGap(gappy.get(0), days)
                    .map(day -> ", such as " + day)
                    .orElse("");
            here.error(
                    "no-history",
                    "the variance test needs each input's level on the latest " + (rates.varianceDays() + 1)
                            + " trading days, and " + String.join(", ", gappy) + " lacks some" + example
                            + ". Complete bank.inputHistory, or clear reduce_to.");
        }
        return gappy.isEmpty();
    }

    /** Why these days, newest first, are not the trading days up to the valuation date. */
    private Optional<String> wrongDays(List<LocalDate> days, Problems here) {
        LocalDate today = data.today();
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

    private Optional<String> untradable(List<Reduction.Move> moves) {
        return moves.stream()
                        .allMatch(move ->
                                move.stays() || data.input(move.target()).spreads().length > 0)
                ? Optional.empty()
                : Optional.of("an input that it is reduced to has no spread, so is not tradable");
    }

    private Optional<String> tooHigh(double ratio) {
        return ratio < rates.varianceRatio()
                ? Optional.empty()
                : Optional.of("the variance ratio is " + Text.number(ratio) + ", not below "
                        + Text.number(rates.varianceRatio()));
    }
}
