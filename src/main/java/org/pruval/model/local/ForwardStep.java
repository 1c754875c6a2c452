package org.pruval.model.local;

import java.util.Arrays;

/**
 * Crank-Nicolson steps of Dupire's dC/dt = sigma^2 K^2 / 2 d2C/dK2, on the options' time values. They are 0 at both ends. Its
 * arrays hold the last step, so it is for one thread.
 */
final class ForwardStep {
    /** The minors grow, so they are scaled back after so many nodes. */
    private static final int RESCALE = 8;

    /** By node: sigma^2 dt / 2. */
    final double[] rates;

    /** The factors of the implicit half, for Thomas's algorithm. */
    final double[] pivots;

    final double[] uppers;

    /** The time values in the middle of the step, by an implicit half step. */
    final double[] halfway;

    private final Volatilities local;
    private final StrikeGrid grid;

    ForwardStep(Surface surface, StrikeGrid grid) {
        local = new Volatilities(surface);
        this.grid = grid;
        rates = new double[grid.size()];
        pivots = new double[grid.size()];
        uppers = new double[grid.size()];
        halfway = new double[grid.size()];
    }

    /** Moves the time values in place. */
    void advance(double from, double to, double[] timeValues) {
        setRates(from, to);
        eliminate(timeValues);
        double value = 0;
        for (int i = halfway.length - 2; i > 0; i--) {
            value = flushed(halfway[i] + uppers[i] * value);
            halfway[i] = value;
            timeValues[i] = 2 * value - timeValues[i];
        }
    }

    private void setRates(double from, double to) {
        double middle = (from + to) / 2;
        double[] volatilities = local.at(middle);
        double overScale = 1 / local.surface.scale(middle);
        // The volatility is flat beyond its nodes, where most strikes of an early step lie.
        int first = grid.firstAbove(Nodes.LOWEST / overScale);
        int last = grid.firstAbove(Nodes.HIGHEST / overScale);
        Arrays.fill(rates, 0, first, rate(volatilities[0], to - from));
        for (int i = first; i < last; i++) {
            rates[i] = rate(Nodes.interpolate(volatilities, grid.logStrikes[i] * overScale), to - from);
        }
        Arrays.fill(rates, last, rates.length, rate(volatilities[Nodes.COUNT - 1], to - from));
    }

    private static double rate(double volatility, double dt) {
        return volatility * volatility * dt / 2;
    }

    /** The factors and the sweep share one loop, so that neither's chain of results waits for the other's. */
    private void eliminate(double[] before) {
        double kink = 1 / (grid.strikes[grid.money + 1] - grid.strikes[grid.money - 1]);
        // A pivot is the ratio of two leading minors of the matrix. Their recurrence need not wait for a division.
        double minor = 1;
        double lastMinor = 0;
        double above = 0;
        double value = 0;
        for (int i = 1; i < rates.length - 1; i++) {
            double rate = rates[i];
            double below = rate * grid.below[i];
            double coupling = below * above;
            above = rate * grid.above[i];
            double next = (1 + below + above) * minor - coupling * lastMinor;
            double pivot = minor / next;
            lastMinor = minor;
            minor = next;
            if (i % RESCALE == 0) {
                lastMinor = pivot;
                minor = 1;
            }
            pivots[i] = pivot;
            uppers[i] = above * pivot;
            value = flushed((i == grid.money ? before[i] + rate * kink : before[i]) * pivot + below * pivot * value);
            halfway[i] = value;
        }
    }

    /** Subnormal numbers are slow, and mean nothing here. */
    private static double flushed(double value) {
        return Math.abs(value) < 1e-100 ? 0 : value;
    }
}
