package org.pruval.model.local;

/** One Crank-Nicolson step of Dupire's dC/dt = sigma^2 K^2 / 2 d2C/dK2, on the options' time values. They are 0 at both ends. */
final class ForwardStep {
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
            pivots[i] = 1 / (1 + rates[i] * (grid.below[i] * (1 - uppers[i - 1]) + grid.above[i]));
            uppers[i] = rates[i] * grid.above[i] * pivots[i];
        }
    }

    /** The time values in the middle of the step, by an implicit half step. Those at its end are twice these, less the first. */
    double[] halfway(double[] before) {
        double[] half = new double[before.length];
        for (int i = 1; i < half.length - 1; i++) {
            double mass = i == grid.money ? 1 / (grid.strikes[i + 1] - grid.strikes[i - 1]) : 0;
            double value = (before[i] + rates[i] * (mass + grid.below[i] * half[i - 1])) * pivots[i];
            // Subnormal numbers are slow, and mean nothing here.
            half[i] = Math.abs(value) < 1e-100 ? 0 : value;
        }
        for (int i = half.length - 2; i > 0; i--) {
            double value = half[i] + uppers[i] * half[i + 1];
            half[i] = Math.abs(value) < 1e-100 ? 0 : value;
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
