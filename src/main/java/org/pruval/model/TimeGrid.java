package org.pruval.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.market.Dividend;

/** The dates of a simulation, with the growth of the forward between them. Step k ends at {@code time(k)}. */
public final class TimeGrid {
    /** Times closer than this, in years, are one date. */
    public static final double SAME_TIME = 1e-9;

    private final double[] times;
    private final double[] logForwards;

    /** By step, as shares of today's spot. */
    private final double[] dividends;

    /** @param futureTimes positive and rising */
    public TimeGrid(double[] futureTimes, DoubleUnaryOperator logForward) {
        this(futureTimes, logForward, List.of());
    }

    /**
     * @param logForward before the cash dividends
     * @param cash in shares of today's spot. Each goes at the end of the first step that sees it.
     */
    public TimeGrid(double[] futureTimes, DoubleUnaryOperator logForward, List<Dividend> cash) {
        times = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(futureTimes))
                .toArray();
        logForwards = Arrays.stream(times).map(logForward).toArray();
        dividends = new double[times.length];
        cash.forEach(each -> IntStream.range(1, times.length)
                .filter(step -> each.goneBy(times[step]))
                .findFirst()
                .ifPresent(step -> dividends[step] += each.amount()));
    }

    /** The cash by which the price drops at the end of a step, as a share of today's spot. */
    public double dividend(int step) {
        return dividends[step];
    }

    /** The expected level at one step is this times that at an earlier one, less {@link #paid}. */
    public double growth(int from, int to) {
        return FastMath.exp(logForwards[to] - logForwards[from]);
    }

    /** The dividends after one step and up to another, grown to the second. */
    public double paid(int from, int to) {
        return IntStream.rangeClosed(from + 1, to)
                .filter(step -> dividends[step] > 0)
                .mapToDouble(step -> dividends[step] * growth(step, to))
                .sum();
    }

    public int steps() {
        return times.length - 1;
    }

    public double time(int step) {
        return times[step];
    }

    public double dt(int step) {
        return times[step] - times[step - 1];
    }

    /** ln(F(end of the step) / F(its start)), before any cash dividend. */
    public double carry(int step) {
        return logForwards[step] - logForwards[step - 1];
    }

    /** The first step that ends at or after this time. */
    public int stepAt(double time) {
        int found = Arrays.binarySearch(times, time - SAME_TIME);
        return found >= 0 ? found : -found - 1;
    }
}
