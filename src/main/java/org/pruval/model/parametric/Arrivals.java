package org.pruval.model.parametric;

import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.model.TimeGrid;

/** Poisson arrivals. Those of rate 1 are scaled by lambda, so models that differ a little get the same jumps a little apart. */
record Arrivals(double lambda, TimeGrid grid) {
    static final int MOST_JUMPS = 20_000;

    interface Visitor {
        /** @param count how many jumps the path has had before */
        void visit(int count, int lane, double time, int step);
    }

    Arrivals {
        if (lambda * grid.time(grid.steps()) > MOST_JUMPS) {
            throw new NumericalException("lambda gives more than " + MOST_JUMPS + " jumps a path");
        }
    }

    void each(Paths paths, int steps, Visitor visitor) {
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
}
