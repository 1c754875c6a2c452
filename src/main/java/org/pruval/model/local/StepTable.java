package org.pruval.model.local;

import org.pruval.kernel.LocalTable;
import org.pruval.model.TimeGrid;

/** A surface during one step of a simulation, and the tables that the kernels read there. */
final class StepTable {
    /** The most that Milstein's term may be of the step's deviation: g sqrt(w). */
    private static final double STEEPEST = 0.25;

    /** By node: the local volatility. */
    final double[] volatilities;

    /** Between the nodes, in log level. */
    final double spacing;

    private final double origin;
    private final double density;
    private final double dt;

    /** @param logForward ln(F / today's spot) at the start of the step */
    StepTable(Volatilities local, TimeGrid grid, int step, double logForward) {
        double scale = local.surface.scale((grid.time(step - 1) + grid.time(step)) / 2);
        volatilities = local.over(grid.time(step - 1), grid.time(step));
        spacing = scale / Nodes.DENSITY;
        density = 1 / spacing;
        origin = logForward + Nodes.LOWEST * scale;
        dt = grid.dt(step);
    }

    /** The node that is nearest to a log level. */
    int nearest(float logLevel) {
        return Math.min(Math.max((int) ((logLevel - origin) * density + 0.5), 0), Nodes.COUNT - 1);
    }

    /** For a function L on the nodes, where L^2 times the mean variance there is the local variance. */
    LocalTable of(double[] leverage) {
        double[] mean = averagedOverTheStep(leverage);
        float[] values = new float[Nodes.COUNT];
        float[] bends = new float[Nodes.COUNT];
        for (int i = 0; i < Nodes.COUNT; i++) {
            values[i] = (float) mean[i];
            if (i > 0 && i < Nodes.COUNT - 1) {
                double most = Math.min(STEEPEST / (volatilities[i] * Math.sqrt(dt)), 0.5 / spacing);
                bends[i] =
                        (float) Math.min(Math.max((mean[i + 1] - mean[i - 1]) / (4 * spacing * mean[i]), -most), most);
            }
        }
        return new LocalTable((float) origin, (float) density, values, bends);
    }

    /** What a path expects to meet halfway through the step: an implicit half step of its own diffusion. */
    private double[] averagedOverTheStep(double[] values) {
        double[] mean = values.clone();
        double[] uppers = new double[Nodes.COUNT];
        for (int i = 1; i < Nodes.COUNT - 1; i++) {
            double rate = volatilities[i] * volatilities[i] * dt / (4 * spacing * spacing);
            double pivot = 1 / (1 + rate * (2 - uppers[i - 1]));
            uppers[i] = rate * pivot;
            mean[i] = (mean[i] + rate * mean[i - 1]) * pivot;
        }
        for (int i = Nodes.COUNT - 2; i > 0; i--) {
            mean[i] += uppers[i] * mean[i + 1];
        }
        return mean;
    }
}
