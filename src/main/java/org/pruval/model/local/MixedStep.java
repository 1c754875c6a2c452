package org.pruval.model.local;

import org.pruval.kernel.Kernels;
import org.pruval.kernel.LocalRows;
import org.pruval.kernel.LocalStep;
import org.pruval.kernel.VarianceStep;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.Cir;

/**
 * One step of dX = L sqrt(v) dW on a block of paths. It is Andersen's step, with L as it stands at the start in each lane's
 * martingale correction.
 *
 * @param linear and {@code square}: A = linear L + square L^2 is the weight of the next v in the log price
 */
record MixedStep(VarianceStep variance, float linear, float square, LocalStep price) {
    /** By step number. */
    static MixedStep[] along(TimeGrid grid, Cir process, double rho) {
        VarianceStep[] variances = process.steps(grid, rho);
        MixedStep[] steps = new MixedStep[variances.length];
        for (int step = 1; step < steps.length; step++) {
            double dt = grid.dt(step);
            double square = -rho * rho * dt / 4;
            steps[step] = new MixedStep(
                    variances[step],
                    (float) (variances[step].leverage() - square),
                    (float) square,
                    new LocalStep(
                            (float) grid.carry(step), (float) (1 - rho * rho), (float) (rho * process.sigma() * dt)));
        }
        return steps;
    }

    /** After {@link Kernels#lookUp}, and before {@link Kernels#diffuseLocally}. */
    void moveVariance(Kernels kernels, LocalRows rows, float[] z, float[] logU, float[] v, float[] integral) {
        kernels.quadratic(rows.leverage, linear, square, rows.shock);
        kernels.dispersion(variance, v, rows.correction);
        kernels.log(rows.correction, rows.correction);
        kernels.variance(variance, z, logU, v, rows.correction, rows.shock, integral);
        kernels.log(rows.correction, rows.correction);
    }
}
