package org.pruval.model.parametric;

import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.market.Normal;
import org.pruval.model.TimeGrid;

/** Poisson arrivals. Those of rate 1 are scaled by lambda, so models that differ a little get the same jumps a little apart. */
record Arrivals(double lambda, TimeGrid grid) {
    static final int MOST_JUMPS = 20_000;

    interface Visitor {
        /** @param count the index of the jump's own random numbers among the events */
        void visit(int count, int lane, double time, int step);
    }

    Arrivals {
        if (lambda * grid.time(grid.steps()) > MOST_JUMPS) {
            throw new NumericalException("lambda gives more than " + MOST_JUMPS + " jumps a path");
        }
    }

    void each(Paths paths, int steps, Visitor visitor) {
        if (paths.shocks().tied()) {
            stepByStep(paths, steps, visitor);
            return;
        }
        double horizon = lambda * grid.time(steps);
        double[] arrival = new double[Kernels.LANES];
        boolean more = true;
        for (int count = 0; more; count++) {
            float[] wait = paths.shocks().events(Shocks.Source.JUMP_CHOICE).log(count);
            more = false;
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                arrival[lane] -= wait[lane];
                if (arrival[lane] < horizon) {
                    more = true;
                    double time = arrival[lane] / lambda;
                    visitor.visit(count, lane, time, Math.max(1, grid.stepAt(time)));
                }
            }
        }
    }

    /** The number of jumps in each step is the Poisson quantile of that step's normal: the lower, the more. */
    private void stepByStep(Paths paths, int steps, Visitor visitor) {
        Shocks.Draws draws = paths.shocks().steps(Shocks.Source.JUMP_CHOICE);
        for (int step = 1; step <= steps; step++) {
            double mean = lambda * grid.dt(step);
            double any = -FastMath.expm1(-mean);
            float threshold = (float) Normal.quantile(any);
            float[] normals = draws.normal(step - 1);
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                if (normals[lane] < threshold) {
                    double u = Math.min(Normal.cdf(normals[lane]), any);
                    double exactly = 1 - any;
                    double more = any;
                    for (int count = 0; u <= more && count < MOST_JUMPS; count++) {
                        visitor.visit(step - 1 + count, lane, grid.time(step) - grid.dt(step) * u / any, step);
                        exactly *= mean / (count + 1);
                        more -= exactly;
                    }
                }
            }
        }
    }
}
