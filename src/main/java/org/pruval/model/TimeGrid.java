package org.pruval.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The dates of a simulation, with the growth of the forward between them. Step k ends at {@code time(k)}. */
public final class TimeGrid {
    /** Times closer than this, in years, are one date. */
    public static final double SAME_TIME = 1e-9;

    private final double[] times;
    private final double[] logForwards;

    /** @param futureTimes positive and rising */
    public TimeGrid(double[] futureTimes, DoubleUnaryOperator logForward) {
        times = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(futureTimes))
                .toArray();
        logForwards = Arrays.stream(times).map(logForward).toArray();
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

    /** ln(F(end of the step) / F(its start)). */
    public double carry(int step) {
        return logForwards[step] - logForwards[step - 1];
    }

    /** The first step that ends at or after this time. */
    public int stepAt(double time) {
        int found = Arrays.binarySearch(times, time - SAME_TIME);
        return found >= 0 ? found : -found - 1;
    }
}
