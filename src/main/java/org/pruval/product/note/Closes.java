package org.pruval.product.note;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.market.History;

/**
 * What is known of one underlying's past, as shares of a note's initial level.
 *
 * @param history closes that are not adjusted for dividends; null if there is none
 */
public record Closes(
        String name,
        @Nullable History history,
        BusinessCalendar calendar,
        double spot,
        double initial,
        LocalDate today) {
    /** Of a level: more than the hours of one day explain. */
    private static final double DOUBT = 0.02;

    /** Of a level: how near a close must be to show the strike date. */
    private static final double SAME_LEVEL = 1e-5;

    double now() {
        return spot / initial;
    }

    OptionalDouble on(LocalDate date) {
        if (history != null) {
            int before = history.floor(date.minusDays(1));
            LocalDate next = before + 1 < history.size() ? history.dates().get(before + 1) : null;
            // Without a calendar, one weekday with no close is taken for a holiday, and the next close stands for it.
            if (next != null
                    && (next.equals(date)
                            || (!calendar.given()
                                    && before >= 0
                                    && history.dates()
                                                    .get(before)
                                                    .plusDays(1)
                                                    .datesUntil(next)
                                                    .filter(calendar::isOpen)
                                                    .count()
                                            <= 1))) {
                return OptionalDouble.of(history.values()[before + 1] / initial);
            }
        }
        return date.equals(today) ? OptionalDouble.of(now()) : OptionalDouble.empty();
    }

    /** Warns if the close of this day is not what it should be, as a share of the initial level. */
    void compare(LocalDate date, double expected, String what, Problems problems) {
        if (history != null && history.indexOf(date) >= 0 && Math.abs(on(date).orElseThrow() / expected - 1) > DOUBT) {
            problems.warning(
                    "state-unchecked",
                    name + " closed at " + Text.number(on(date).orElseThrow() * initial) + " on " + date + ", but its "
                            + what + " is " + Text.number(expected * initial) + ". Check both.");
        }
    }

    boolean struckOn(LocalDate date) {
        return history != null
                && history.indexOf(date) >= 0
                && Math.abs(history.values()[history.indexOf(date)] / initial - 1) < SAME_LEVEL;
    }

    /** Whether it has closes from the one day to the other, with no long gap. */
    boolean covers(LocalDate from, LocalDate to) {
        List<LocalDate> days = Stream.of(
                        List.of(from),
                        history == null
                                ? List.<LocalDate>of()
                                : history.between(from, to).dates(),
                        List.of(to))
                .flatMap(List::stream)
                .toList();
        return history != null
                && IntStream.range(1, days.size())
                        .allMatch(i -> !days.get(i).isAfter(days.get(i - 1).plusDays(History.LONGEST_CLOSURE)));
    }

    /** The first day after {@code from}, up to {@code to}, with a close below the level. */
    Optional<LocalDate> firstBelow(double level, LocalDate from, LocalDate to) {
        return Stream.ofNullable(history)
                .flatMap(all -> all.between(from.plusDays(1), to).dates().stream())
                .filter(date -> on(date).orElseThrow() < level)
                .findFirst();
    }
}
