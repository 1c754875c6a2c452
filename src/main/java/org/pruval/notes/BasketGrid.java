package org.pruval.notes;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.contract.Schedule;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Grids;

/** The dates on which a basket is simulated. */
public final class BasketGrid {
    /** A coarse step is at most a week, and at most this share of the time so far. */
    private static final double COARSE_SHARE = 0.04;

    private static final int WEEK = 7;

    final LocalDate today;
    final List<Leg> legs;

    /** By leg. */
    final List<TimeGrid> grids;

    private final List<LocalDate> dates;

    /** By leg and step: the days in it on which the leg trades. */
    private final int[][] openDays;

    private final Map<Move, Move.ByStep> moves = new ConcurrentHashMap<>();

    private BasketGrid(LocalDate today, List<Leg> legs, List<LocalDate> dates) {
        this.today = today;
        this.legs = legs;
        this.dates = dates;
        double[] times =
                dates.stream().mapToDouble(date -> Schedule.years(today, date)).toArray();
        grids = legs.stream().map(leg -> Grids.exactly(times, leg.curve())).toList();
        openDays = legs.stream()
                .map(leg -> IntStream.range(0, dates.size())
                        .map(i -> (int) (i == 0 ? today : dates.get(i - 1))
                                .plusDays(1)
                                .datesUntil(dates.get(i).plusDays(1))
                                .filter(leg.calendar()::isOpen)
                                .count())
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Every weekday up to the last observation, and any observation between them. */
    public static BasketGrid daily(LocalDate today, List<Leg> legs, Collection<LocalDate> observations) {
        NavigableSet<LocalDate> all = new TreeSet<>(observations);
        today.plusDays(1)
                .datesUntil(all.last())
                .filter(day -> !Schedule.isWeekend(day))
                .forEach(all::add);
        return new BasketGrid(today, legs, List.copyOf(all));
    }

    /** As far, in steps that grow to a week. An observation goes to the nearest, so it serves only for differences between scenarios. */
    BasketGrid coarse() {
        LocalDate last = dates.get(dates.size() - 1);
        NavigableSet<LocalDate> some = new TreeSet<>();
        for (LocalDate date = today; date.isBefore(last); some.add(date)) {
            date = date.plusDays(Math.max(1, Math.min(WEEK, (long)
                    (COARSE_SHARE * (double) ChronoUnit.DAYS.between(today, date)))));
        }
        // With each ex-date and its eve, no observation is moved across a dividend.
        double horizon = Schedule.years(today, some.last());
        legs.stream()
                .flatMap(leg -> leg.curve().dividends(horizon).stream())
                .map(each -> Schedule.date(today, each.years()))
                .flatMap(date -> Stream.of(date.minusDays(1), date))
                .filter(today::isBefore)
                .forEach(some::add);
        return new BasketGrid(today, legs, List.copyOf(some));
    }

    int steps() {
        return dates.size();
    }

    public double years() {
        return time(steps());
    }

    double time(int step) {
        return grids.get(0).time(step);
    }

    /** The one that ends nearest to a date. */
    int step(LocalDate date) {
        int found = Collections.binarySearch(dates, date);
        int after = -found - 1;
        return 1
                + (found >= 0
                        ? found
                        : after > 0
                                        && ChronoUnit.DAYS.between(dates.get(after - 1), date)
                                                < ChronoUnit.DAYS.between(date, dates.get(after))
                                ? after - 1
                                : after);
    }

    int openDays(int leg, int step) {
        return openDays[leg][step - 1];
    }

    Move.ByStep of(Move move) {
        return moves.computeIfAbsent(move, key -> {
            Move.ByStep values = new Move.ByStep(new float[steps() + 1], new float[steps() + 1]);
            for (int step = 1; step <= steps(); step++) {
                values.shifts()[step] = (float) move.shift().applyAsDouble(time(step));
                values.stretches()[step] = (float) move.stretch().applyAsDouble(time(step - 1), time(step));
            }
            return values;
        });
    }
}
