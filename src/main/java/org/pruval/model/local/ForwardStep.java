package org.pruval.model.local;

/** One Crank-Nicolson step of Dupire's dC/dt = sigma^2 K^2 / 2 d2C/dK2, on the options' time values. They are 0 at both ends. */
final class ForwardStep {
    /** The minors grow, so they are scaled back after so many nodes. */
    private static final int RESCALE = 8;

    final double middle;

    /** By node: sigma^2 dt / 2. */
    final double[] rates;

    /** The factors of the implicit half, for Thomas's algorithm. */
    final double[] pivots;

    final double[] uppers;

    private final StrikeGrid grid;

    ForwardStep(Surface surface, StrikeGrid grid, double from, double to) {
        this.grid = grid;
        middle = (from + to) / 2;
        rates = new double[grid.size()];
        pivots = new double[grid.size()];
        uppers = new double[grid.size()];
        double[] volatilities = surface.volatilities(middle);
        double overScale = 1 / surface.scale(middle);
        for (int i = 1; i < grid.size() - 1; i++) {
            double volatility = Nodes.interpolate(volatilities, grid.logStrikes[i] * overScale);
            rates[i] = volatility * volatility * (to - from) / 2;
        }
        factor();
    }

    private void factor() {
        // A pivot is the ratio of two leading minors of the matrix. Their recurrence need not wait for a division.
        double minor = 1;
        double lastMinor = 0;
        double above = 0;
        for (int i = 1; i < grid.size() - 1; i++) {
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
        }
    }

    /** The time values in the middle of the step, by an implicit half step. Those at its end are twice these, less the first. */
    double[] halfway(double[] before) {
        double[] half = new double[before.length];
        double value = 0;
        for (int i = 1; i < half.length - 1; i++) {
            double mass = i == grid.money ? 1 / (grid.strikes[i + 1] - grid.strikes[i - 1]) : 0;
            value = (before[i] + rates[i] * mass) * pivots[i] + rates[i] * grid.below[i] * pivots[i] * value;
            // Subnormal numbers are slow, and mean nothing here.
            value = Math.abs(value) < 1e-100 ? 0 : value;
            half[i] = value;
        }
        value = 0;
        for (int i = half.length - 2; i > 0; i--) {
            value = half[i] + uppers[i] * value;
            value = Math.abs(value) < 1e-100 ? 0 : value;
            half[i] = value;
        }
        return half;
    }

    double[] after(double[] before) {
        double[] values = halfway(before);
        for (int i = 0; i < values.length; i++) {
            values[i] = 2 * values[i] - before[i];
        }
        return values;
    }
}
