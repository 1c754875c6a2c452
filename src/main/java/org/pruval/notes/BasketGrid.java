package org.pruval.notes;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pruval.contract.Schedule;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Grids;

/** The dates on which a basket is simulated: every weekday up to the last observation, and any observation between them. */
public final class BasketGrid {
    final LocalDate today;
    final List<Leg> legs;

    /** By leg. */
    final List<TimeGrid> grids;

    private final List<LocalDate> dates;

    /** By leg: the steps that end on a day on which it trades. */
    private final List<BitSet> open = new ArrayList<>();

    public BasketGrid(LocalDate today, List<Leg> legs, Collection<LocalDate> observations) {
        this.today = today;
        this.legs = legs;
        NavigableSet<LocalDate> all = new TreeSet<>(observations);
        today.plusDays(1)
                .datesUntil(all.last())
                .filter(day -> !Schedule.isWeekend(day))
                .forEach(all::add);
        dates = List.copyOf(all);
        double[] times =
                dates.stream().mapToDouble(date -> Schedule.years(today, date)).toArray();
        grids = legs.stream().map(leg -> Grids.exactly(times, leg.curve())).toList();
        for (Leg leg : legs) {
            BitSet steps = new BitSet();
            IntStream.range(0, dates.size())
                    .filter(i -> leg.calendar().isOpen(dates.get(i)))
                    .forEach(i -> steps.set(i + 1));
            open.add(steps);
        }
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

    int step(LocalDate observation) {
        return Collections.binarySearch(dates, observation) + 1;
    }

    boolean isOpen(int leg, int step) {
        return open.get(leg).get(step);
    }

    /** A function of time, at the end of each step. */
    float[] along(DoubleUnaryOperator function) {
        float[] values = new float[steps() + 1];
        IntStream.rangeClosed(1, steps()).forEach(step -> values[step] = (float) function.applyAsDouble(time(step)));
        return values;
    }
}
