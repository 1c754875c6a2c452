package org.pruval.notes;

import java.util.Arrays;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Rows;
import org.pruval.kernel.Shocks;
import org.pruval.model.TimeGrid;
import org.pruval.product.note.Autocallable;

/** One underlying's paths after a {@link Move}, with their running lows. Each row is made when it is first read. */
final class Track {
    /** A log level that no path reaches. */
    static final float BEYOND = 1000;

    /** The most that a stretched return may lose. */
    private static final float LEAST_GROWTH = 1e-4f;

    /** In daily standard deviations. */
    private static final double OVERSHOOT = 0.5826;

    private final Kernels kernels = Kernels.BEST;
    private final BasketGrid basket;
    private final TimeGrid grid;
    private final int leg;
    private final Rows closes = new Rows();
    private final Rows dailyLows = new Rows();
    private final Rows lows = new Rows();
    private final float[] stretched = Kernels.row();
    private final float[] work = Kernels.row();
    private final float[] growth = Kernels.row();
    private Paths paths;
    private Move move = Move.NONE;
    private Move.ByStep values;
    private boolean moved;
    private int closed;
    private int daily;
    private int continuous;
    private double logForward;

    Track(BasketGrid basket, int leg, Paths paths) {
        this.basket = basket;
        this.leg = leg;
        this.paths = paths;
        grid = basket.grids.get(leg);
        values = basket.of(move);
        Arrays.fill(dailyLows.at(0), BEYOND);
        Arrays.fill(lows.at(0), BEYOND);
    }

    void follow(Paths simulated, Move change) {
        paths = simulated;
        move = change;
        moved = !change.equals(Move.NONE);
        values = basket.of(change);
        closed = 0;
        daily = 0;
        continuous = 0;
        logForward = 0;
        Arrays.fill(stretched, 0);
    }

    float[] deviation(int step) {
        return paths.deviation(step);
    }

    float[] close(int step) {
        if (!moved) {
            return paths.logLevel(step);
        }
        for (; closed < step; closed++) {
            int next = closed + 1;
            if (values.stretches()[next] != 0 || move.tilt() != 0) {
                stretch(next);
            }
            logForward += grid.carry(next);
            kernels.add(paths.logLevel(next), stretched, closes.at(next));
            kernels.addScaled(values.shifts()[next], NoteRows.ONES, closes.at(next));
        }
        return closes.at(step);
    }

    /** Adds to {@code stretched} what this step's log return gains. A cash dividend is no part of the return. */
    private void stretch(int step) {
        float[] from = paths.logLevel(step - 1);
        kernels.quadratic(from, -1, 0, work);
        kernels.add(grid.dividend(step) > 0 ? paths.beforeJumps(step) : paths.logLevel(step), work, work);
        kernels.addScaled((float) -grid.carry(step), NoteRows.ONES, work);
        kernels.exp(work, growth);
        float tilt = move.tilt();
        float factor = (float) (1 + values.stretches()[step] - tilt * logForward);
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            growth[lane] = Math.max(LEAST_GROWTH, 1 + (factor + tilt * from[lane]) * (growth[lane] - 1));
        }
        kernels.log(growth, growth);
        kernels.addScaled(-1, work, growth);
        kernels.add(stretched, growth, stretched);
    }

    float[] low(Autocallable.Watch watch, int step) {
        return watch == Autocallable.Watch.CONTINUOUS ? lowOfPath(step) : lowOfCloses(step);
    }

    /** A step of several days takes its bridge, less the overshoot that daily closes miss (Broadie, Glasserman and Kou 1997). */
    private float[] lowOfCloses(int step) {
        for (; daily < step; daily++) {
            int days = basket.openDays(leg, daily + 1);
            float[] low = days == 0 ? NoteRows.BEYOND : close(daily + 1);
            if (days > 1) {
                bridge(daily + 1);
                kernels.addScaled((float) (OVERSHOOT / Math.sqrt(days)), paths.deviation(daily + 1), work);
                kernels.extreme(false, work, low, work);
            }
            kernels.extreme(false, dailyLows.at(daily), days > 1 ? work : low, dailyLows.at(daily + 1));
        }
        return dailyLows.at(step);
    }

    private float[] lowOfPath(int step) {
        for (; continuous < step; continuous++) {
            bridge(continuous + 1);
            kernels.extreme(false, work, close(continuous + 1), work);
            kernels.extreme(false, lows.at(continuous), work, lows.at(continuous + 1));
        }
        return lows.at(step);
    }

    /** Leaves the step's low in {@code work}. It moves as far as the step's close does. */
    private void bridge(int step) {
        float[] close = close(step);
        paths.bridge(false, step, paths.shocks().steps(Shocks.Source.BRIDGE).log(step - 1), NoteRows.BEYOND, work);
        if (moved) {
            kernels.addScaled(-1, paths.logLevel(step), work);
            kernels.add(work, close, work);
        }
    }
}
