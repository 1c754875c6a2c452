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

    private final Kernels kernels = Kernels.BEST;
    private final BasketGrid basket;
    private final TimeGrid grid;
    private final int leg;
    private final Rows closes = new Rows();
    private final Rows dailyLows = new Rows();
    private final Rows lows = new Rows();
    private final float[] ones = Kernels.row();
    private final float[] beyond = Kernels.row();
    private final float[] stretched = Kernels.row();
    private final float[] work = Kernels.row();
    private final float[] growth = Kernels.row();
    private Paths paths;
    private Move move = Move.NONE;
    private int closed;
    private int daily;
    private int continuous;
    private double logForward;

    Track(BasketGrid basket, int leg, Paths paths) {
        this.basket = basket;
        this.leg = leg;
        this.paths = paths;
        grid = basket.grids.get(leg);
        Arrays.fill(ones, 1);
        Arrays.fill(beyond, BEYOND);
        Arrays.fill(dailyLows.at(0), BEYOND);
        Arrays.fill(lows.at(0), BEYOND);
    }

    void follow(Paths simulated, Move change) {
        paths = simulated;
        move = change;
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
        if (move.equals(Move.NONE)) {
            return paths.logLevel(step);
        }
        for (; closed < step; closed++) {
            int next = closed + 1;
            if (move.stretch(next) != 0 || move.tilt() != 0) {
                stretch(next);
            }
            logForward += grid.carry(next);
            kernels.add(paths.logLevel(next), stretched, closes.at(next));
            kernels.addScaled(move.shift(next), ones, closes.at(next));
        }
        return closes.at(step);
    }

    /** Adds to {@code stretched} what this step's log return gains. A cash dividend is no part of the return. */
    private void stretch(int step) {
        float[] from = paths.logLevel(step - 1);
        kernels.quadratic(from, -1, 0, work);
        kernels.add(grid.dividend(step) > 0 ? paths.beforeJumps(step) : paths.logLevel(step), work, work);
        kernels.addScaled((float) -grid.carry(step), ones, work);
        kernels.exp(work, growth);
        float tilt = move.tilt();
        float factor = (float) (1 + move.stretch(step) - tilt * logForward);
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

    private float[] lowOfCloses(int step) {
        for (; daily < step; daily++) {
            kernels.extreme(
                    false,
                    dailyLows.at(daily),
                    basket.isOpen(leg, daily + 1) ? close(daily + 1) : beyond,
                    dailyLows.at(daily + 1));
        }
        return dailyLows.at(step);
    }

    /** A step's bridge moves as far as its close does. */
    private float[] lowOfPath(int step) {
        for (; continuous < step; continuous++) {
            int next = continuous + 1;
            float[] close = close(next);
            paths.bridge(false, next, paths.shocks().steps(Shocks.Source.BRIDGE).log(continuous), beyond, work);
            if (!move.equals(Move.NONE)) {
                kernels.addScaled(-1, paths.logLevel(next), work);
                kernels.add(work, close, work);
            }
            kernels.extreme(false, work, close, work);
            kernels.extreme(false, lows.at(continuous), work, lows.at(next));
        }
        return lows.at(step);
    }
}
