package org.pruval.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.Expiry;
import org.pruval.contract.Frequency;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.model.TimeGrid;

/**
 * Gives each schedule of a book its time grid. Schedules on weekdays share the grid of all weekdays, whatever else the
 * book holds. The others are packed into as few further grids as keeps the steps from multiplying.
 */
public final class Grids {
    /** A long weekend; longer gaps are cut into steps of at most a trading day. */
    private static final double LONGEST_GAP = 3.5 / 365;

    private static final double TRADING_DAY = 1.0 / 252;
    /** A packed grid may have this many times the steps that its longest schedule needs alone. */
    private static final int CROWDING = 3;

    private Grids() {}

    /** The same for those of these claims that are simulated. */
    public static Map<Schedule, TimeGrid> of(Collection<Claim> claims, @Nullable LocalDate today, Curve curve) {
        return plan(PathPayoff.among(claims).stream().map(PathPayoff::schedule).toList(), today, curve);
    }

    /** @param today null where the positions have no dates */
    public static Map<Schedule, TimeGrid> plan(Collection<Schedule> schedules, @Nullable LocalDate today, Curve curve) {
        Map<Schedule, TimeGrid> grids = new HashMap<>();
        for (Shared shared : shared(schedules, today)) {
            TimeGrid grid = of(shared.times(), curve);
            shared.schedules().forEach(schedule -> grids.put(schedule, grid));
        }
        return grids;
    }

    /** The times of one grid, before any dividend, and the schedules that are simulated on it. */
    public record Shared(double[] times, List<Schedule> schedules) {}

    public static List<Shared> shared(Collection<Schedule> schedules, @Nullable LocalDate today) {
        List<Shared> grids = new ArrayList<>();
        List<Schedule> onWeekdays = new ArrayList<>();
        List<Schedule> others = new ArrayList<>();
        double lastWeekday = 0;
        for (Schedule schedule : new LinkedHashSet<>(schedules)) {
            double[] times = schedule.times();
            if (today != null && Arrays.stream(times).allMatch(time -> isWeekday(today, time))) {
                onWeekdays.add(schedule);
                lastWeekday = Math.max(lastWeekday, times[times.length - 1]);
            } else {
                others.add(schedule);
            }
        }
        if (today != null && !onWeekdays.isEmpty()) {
            Schedule all = new Schedule.Dated(today, today, Schedule.date(today, lastWeekday), Frequency.DAILY);
            grids.add(new Shared(all.times(), onWeekdays));
        }
        others.sort(Comparator.comparingDouble(Grids::horizon).thenComparing(Schedule::times, Arrays::compare));
        List<Schedule> packed = new ArrayList<>();
        double[] union = {};
        for (Schedule schedule : others) {
            double[] wider = merge(union, schedule.times());
            if (!packed.isEmpty() && filled(wider).length > CROWDING * filled(schedule.times()).length) {
                grids.add(new Shared(filled(union), List.copyOf(packed)));
                packed.clear();
                wider = merge(new double[0], schedule.times());
            }
            packed.add(schedule);
            union = wider;
        }
        if (!packed.isEmpty()) {
            grids.add(new Shared(filled(union), packed));
        }
        return grids;
    }

    /** One grid through all these times. */
    static TimeGrid through(double[] times, Curve curve) {
        return of(filled(merge(new double[0], times)), curve);
    }

    /** With a step that ends at each ex-date. */
    public static TimeGrid of(double[] times, Curve curve) {
        List<Dividend> cash = times.length == 0 ? List.of() : curve.dividends(times[times.length - 1]);
        double[] missing = cash.stream()
                .mapToDouble(Dividend::years)
                .filter(ex -> Arrays.stream(times)
                        .noneMatch(time ->
                                time < ex + TimeGrid.SAME_TIME && time > ex - Expiry.MORNING - TimeGrid.SAME_TIME))
                .toArray();
        return exactly(missing.length == 0 ? times : merge(times, missing), curve);
    }

    /** On these times alone. A dividend goes at the first that sees it. */
    public static TimeGrid exactly(double[] times, Curve curve) {
        List<Dividend> cash = times.length == 0 ? List.of() : curve.dividends(times[times.length - 1]);
        return new TimeGrid(
                times,
                time -> FastMath.log(curve.gross(time) / curve.spot()),
                cash.stream()
                        .map(each -> new Dividend(each.years(), each.amount() / curve.spot()))
                        .toList());
    }

    private static boolean isWeekday(LocalDate today, double time) {
        long days = Math.round(time * 365);
        return days > 0
                && Math.abs(time - days / 365.0) < TimeGrid.SAME_TIME / 2
                && !Schedule.isWeekend(today.plusDays(days));
    }

    private static double horizon(Schedule schedule) {
        double[] times = schedule.times();
        return times[times.length - 1];
    }

    private static double[] merge(double[] a, double[] b) {
        double[] all =
                DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).sorted().toArray();
        return IntStream.range(0, all.length)
                .filter(i -> i == all.length - 1 || all[i + 1] - all[i] > TimeGrid.SAME_TIME / 2)
                .mapToDouble(i -> all[i])
                .toArray();
    }

    private static double[] filled(double[] times) {
        DoubleStream.Builder filled = DoubleStream.builder();
        double last = 0;
        for (double time : times) {
            int steps = time - last <= LONGEST_GAP ? 1 : (int) Math.ceil((time - last) / TRADING_DAY - 1e-6);
            for (int step = 1; step < steps; step++) {
                filled.add(last + (time - last) * step / steps);
            }
            filled.add(time);
            last = time;
        }
        return filled.build().toArray();
    }
}
