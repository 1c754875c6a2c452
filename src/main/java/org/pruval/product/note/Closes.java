package org.pruval.product.note;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    /** Without a calendar, a day with no close may be a holiday, and the next within so many days stands for it. */
    private static final int POSTPONEMENT = 4;

    /** Of a level: how near a close must be to show the strike date. */
    private static final double SAME_LEVEL = 1e-5;

    double now() {
        return spot / initial;
    }

    OptionalDouble on(LocalDate date) {
        History next =
                history == null ? null : history.between(date, date.plusDays(calendar.given() ? 0 : POSTPONEMENT));
        return next != null && next.size() > 0
                ? OptionalDouble.of(next.values()[0] / initial)
                : date.equals(today) ? OptionalDouble.of(now()) : OptionalDouble.empty();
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
