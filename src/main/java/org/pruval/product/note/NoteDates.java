package org.pruval.product.note;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.market.History;

/** A term sheet's observation and payment dates. One on which any underlying is closed moves to the next on which all are open. */
final class NoteDates {
    private static final int MOST_YEARS = 15;

    /** A payment later than this after its observation is taken for a slip. */
    private static final int LONGEST_LAG = 400;

    final List<LocalDate> observations;
    final List<LocalDate> payments;
    private final List<BusinessCalendar> calendars;

    NoteDates(TermSheet sheet, List<BusinessCalendar> calendars, Function<String, Problems> at) {
        this.calendars = calendars;
        Problems problems = at.apply("observations");
        observations = observations(sheet.observations(), problems);
        inOrder("observations", observations, true, problems);
        if (!problems.failed()) {
            LocalDate first = observations.get(0);
            LocalDate last = observations.get(observations.size() - 1);
            calendars.forEach(calendar -> calendar.cover(first, last, problems));
            if (last.isAfter(first.plusYears(MOST_YEARS))) {
                problems.error(
                        "bad-value",
                        "observations run from " + first + " to " + last + ", which is over " + MOST_YEARS
                                + " years. Correct the dates.");
            }
            if (sheet.strikeDate() != null && !sheet.strikeDate().isBefore(first)) {
                at.apply("strikeDate")
                        .error(
                                "date-order",
                                "strikeDate is not before the first observation, " + first + ". Correct either.");
            }
        }
        payments = problems.failed() || sheet.payments() == null
                ? observations
                : payments(sheet.payments(), at.apply("payments"));
    }

    private List<LocalDate> observations(TermSheet.Observations written, Problems problems) {
        LocalDate first = written.first();
        LocalDate last = written.last();
        Integer months = written.months();
        if (written.dates() != null && first == null && last == null && months == null) {
            return written.dates().stream().map(this::listed).toList();
        }
        if (written.dates() != null || first == null || last == null || months == null) {
            problems.error(
                    "bad-value",
                    "observations must be a list of dates, or a rule with first, last and months. Give one of the two.");
            return List.of();
        }
        long periods = Math.round(ChronoUnit.DAYS.between(first, last) / (30.4375 * months));
        if (last.isBefore(first)) {
            problems.error(
                    "date-order",
                    "the last observation, " + last + ", is before the first, " + first + ". Correct either.");
        } else if (Math.abs(ChronoUnit.DAYS.between(first.plusMonths(periods * months), last))
                > History.LONGEST_CLOSURE) {
            problems.error(
                    "bad-value",
                    "steps of " + Text.count(months, "month") + " from " + first + " do not lead to " + last
                            + ". Correct the rule, or list the dates.");
        }
        return problems.failed()
                ? List.of()
                : LongStream.rangeClosed(0, periods)
                        .mapToObj(n -> following(n == periods ? last : first.plusMonths(n * months)))
                        .toList();
    }

    private List<LocalDate> payments(TermSheet.Payments written, Problems problems) {
        List<LocalDate> dates = written.dates();
        Integer lag = written.lag();
        if (dates == null && lag != null) {
            return observations.stream()
                    .map(date -> Stream.iterate(date, day -> following(day.plusDays(1)))
                            .skip(lag)
                            .findFirst()
                            .orElseThrow())
                    .toList();
        }
        if (dates == null || lag != null) {
            problems.error("bad-value", "payments must be a list of dates, or a rule with lag. Give one of the two.");
            return observations;
        }
        if (dates.size() != observations.size()) {
            problems.error(
                    "bad-value",
                    "payments has " + Text.count(dates.size(), "date") + ", and observations has " + observations.size()
                            + ". Give one for each observation.");
            return observations;
        }
        List<LocalDate> rolled = dates.stream().map(this::listed).toList();
        inOrder("payments", rolled, false, problems);
        for (int i = 0; i < rolled.size() && !problems.failed(); i++) {
            long days = ChronoUnit.DAYS.between(observations.get(i), rolled.get(i));
            if (days < 0 || (days > LONGEST_LAG && !rolled.get(i).equals(rolled.get(rolled.size() - 1)))) {
                problems.error(
                        "date-order",
                        "the payment of " + rolled.get(i) + (days < 0 ? " is before" : " is over a year after")
                                + " its observation, " + observations.get(i) + ". Correct either.");
            }
        }
        return rolled;
    }

    private static void inOrder(String key, List<LocalDate> dates, boolean strictly, Problems problems) {
        IntStream.range(1, dates.size())
                .filter(i -> dates.get(i).isBefore(dates.get(i - 1))
                        || (strictly && dates.get(i).equals(dates.get(i - 1))))
                .findFirst()
                .ifPresent(i -> problems.error(
                        "date-order",
                        key + " are out of order: " + dates.get(i) + " comes after " + dates.get(i - 1)
                                + ". List them from the earliest to the latest" + (strictly ? ", each once." : ".")));
    }

    /** Without a calendar, no listed date is moved. */
    private LocalDate listed(LocalDate date) {
        return calendars.stream().anyMatch(BusinessCalendar::given) ? following(date) : date;
    }

    private LocalDate following(LocalDate date) {
        return Stream.iterate(date, day -> day.plusDays(1))
                .filter(day -> calendars.stream().allMatch(calendar -> calendar.isOpen(day)))
                .findFirst()
                .orElseThrow();
    }
}
