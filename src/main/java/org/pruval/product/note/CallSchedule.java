package org.pruval.product.note;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;

/** Lays a term sheet's call levels and premiums on its observations. */
final class CallSchedule {
    private final TermSheet.@Nullable Call call;
    private final NoteDates dates;
    private final Problems problems;
    private final int count;

    CallSchedule(TermSheet.@Nullable Call call, NoteDates dates, Problems problems) {
        this.call = call;
        this.dates = dates;
        this.problems = problems;
        count = dates.observations.size();
    }

    List<Autocallable.Observation> observations() {
        Map<Integer, Double> levels = call == null ? Map.of() : levels(call);
        Map<Integer, Double> premiums = call == null || call.premiums() == null || problems.failed() || levels.isEmpty()
                ? Map.of()
                : laid("premiums", call.premiums(), Collections.min(levels.keySet()), Collections.max(levels.keySet()));
        if (!premiums.isEmpty() && Collections.min(premiums.values()) >= 1) {
            problems.error(
                    "bad-value",
                    "call.premiums start at " + Text.number(Collections.min(premiums.values()))
                            + ". Give what is paid above the notional: write a call at 106% as 0.06.");
        }
        return IntStream.range(0, count)
                .mapToObj(i -> new Autocallable.Observation(
                        dates.observations.get(i),
                        dates.payments.get(i),
                        // At the last date an issuer has nothing left to save.
                        call != null && call.by() == Autocallable.Caller.ISSUER && i == count - 1
                                ? null
                                : levels.get(i),
                        premiums.getOrDefault(i, 0.0)))
                .toList();
    }

    /** By the place of each observation on which it can be called. */
    private Map<Integer, Double> levels(TermSheet.Call written) {
        int first = written.from() == null ? 0 : place("from", written.from());
        int last = written.to() == null ? count - 1 : place("to", written.to());
        List<Double> levels = written.levels();
        boolean issuer = written.by() == Autocallable.Caller.ISSUER;
        if (!problems.failed() && first > last) {
            problems.error(
                    "date-order",
                    "call.from is after " + (written.to() == null ? "the last observation" : "call.to")
                            + ". Correct it.");
        }
        if (issuer != (levels == null)) {
            problems.error(
                    issuer ? "conflicting-terms" : "missing-key",
                    issuer
                            ? "call.levels does not apply to a call by the issuer. Remove it, or write by: level."
                            : "call.levels is missing. Give one level, or one for each observation.");
        }
        if (problems.failed()) {
            return Map.of();
        }
        List<Double> given = requireNonNullElse(levels, List.of(0.0));
        int callable = last - first + 1;
        // A list that is one short leaves out the last date, on which the note ends anyway.
        boolean spared = written.to() == null
                && (issuer
                        ? written.premiums() != null && written.premiums().size() == callable - 1 && callable > 2
                        : given.size() == callable - 1 && given.size() > 1);
        return laid("levels", given, first, spared ? last - 1 : last);
    }

    /** One value for all dates, one for each observation, or one for each call date. */
    private Map<Integer, Double> laid(String key, List<Double> values, int first, int last) {
        int callable = last - first + 1;
        if (values.size() != 1 && values.size() != count && values.size() != callable) {
            problems.error(
                    "bad-value",
                    "call." + key + " has " + Text.count(values.size(), "value") + ", but the note has "
                            + Text.count(count, "observation")
                            + (callable == count ? "" : ", " + callable + " of them with a call")
                            + ". Give one for each, or one for all.");
            return Map.of();
        }
        return IntStream.rangeClosed(first, last)
                .boxed()
                .collect(Collectors.toMap(
                        i -> i, i -> values.get(values.size() == count ? i : values.size() == 1 ? 0 : i - first)));
    }

    /** A date may be an observation's own, or that of its payment. */
    private int place(String key, String text) {
        if (text.matches("\\d{1,4}") && Integer.parseInt(text) >= 1 && Integer.parseInt(text) <= count) {
            return Integer.parseInt(text) - 1;
        }
        try {
            LocalDate date = LocalDate.parse(text);
            int found =
                    dates.observations.contains(date) ? dates.observations.indexOf(date) : dates.payments.indexOf(date);
            // A date that was moved off a holiday still counts as the one that is meant.
            return found >= 0
                    ? found
                    : key.equals("from")
                            ? (int) dates.observations.stream()
                                    .filter(date::isAfter)
                                    .count()
                            : (int) dates.observations.stream()
                                            .filter(date.plusDays(5)::isAfter)
                                            .count()
                                    - 1;
        } catch (DateTimeParseException neither) {
            problems.error(
                    "bad-value",
                    "call." + key + " is '" + text
                            + "'. Give a date such as 2027-06-18, or the number of an observation from 1 to " + count
                            + ".");
            return 0;
        }
    }
}
