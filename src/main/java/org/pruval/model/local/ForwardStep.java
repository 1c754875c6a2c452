package org.pruval.model.local;

import java.util.Arrays;

/**
 * Crank-Nicolson steps of Dupire's dC/dt = sigma^2 K^2 / 2 d2C/dK2, on the options' time values. They are 0 at both ends. Its
 * arrays hold the last step, so it is for one thread.
 */
final class ForwardStep {
    /** The minors grow, so they are scaled back after so many nodes. */
    private static final int RESCALE = 8;

    /** Of the forward. A time value below this is taken as 0, so that a step solves only for the strikes that the price has reached. */
    private static final double NEGLIGIBLE = 1e-30;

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
        int first = firstReached(timeValues);
        int last = eliminate(timeValues, first);
        Arrays.fill(halfway, 0, first, 0);
        Arrays.fill(halfway, last + 1, halfway.length, 0);
        double value = 0;
        for (int i = last; i >= first; i--) {
            value = halfway[i] + uppers[i] * value;
            halfway[i] = value;
            timeValues[i] = flushed(2 * value - timeValues[i]);
        }
    }

    /** Below the last value, each node's is at most above / (1 + above) of its upper neighbour's. */
    private int firstReached(double[] before) {
        int first = 1;
        while (first < grid.money && before[first] == 0) {
            first++;
        }
        for (double bound = 1; first > 1 && bound > NEGLIGIBLE; first--) {
            double above = rates[first - 1] * grid.above[first - 1];
            bound *= above / (1 + above);
        }
        return first;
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
    private int eliminate(double[] before, int first) {
        int last = before.length - 2;
        while (last > grid.money && before[last] == 0) {
            last--;
        }
        double kink = 1 / (grid.strikes[grid.money + 1] - grid.strikes[grid.money - 1]);
        // A pivot is the ratio of two leading minors of the matrix. Their recurrence need not wait for a division.
        double minor = 1;
        double lastMinor = 0;
        double above = 0;
        double value = 0;
        for (int i = first; i < rates.length - 1; i++) {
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
            value = (i == grid.money ? before[i] + rate * kink : before[i]) * pivot + below * pivot * value;
            halfway[i] = value;
            if (i > last && Math.abs(value) < NEGLIGIBLE) {
                return i;
            }
        }
        return rates.length - 2;
    }

    /** Subnormal numbers are slow, and mean nothing here. */
    private static double flushed(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }
}
