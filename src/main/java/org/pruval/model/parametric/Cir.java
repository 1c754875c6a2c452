package org.pruval.model.parametric;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Riccati;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.Spectrum;

/** The square-root process dv = kappa (theta - v) dt + sigma sqrt(v) dW, as a variance or as the rate of a clock. */
public record Cir(double v0, double kappa, double theta, double sigma) {
    /**
     * Writes A(t) + B(t) v0 as the cumulant, where B' = w - b B + sigma^2 B^2 / 2 and A' = kappa theta B start at zero. With b = kappa it is ln
     * E exp(w x the integral of v). Written so that nothing is divided by sigma, and the logarithm stays on one branch.
     */
    void transform(Spectrum nodes, double t) {
        double s2 = sigma * sigma;
        Riccati.BEST.discriminant(nodes.rows, s2);
        nodes.d.sqrt();
        for (int i = 0; i < Complexes.SIZE; i++) {
            nodes.f.set(i, -t * nodes.d.re[i], -t * nodes.d.im[i]);
        }
        nodes.f.exp();
        Riccati.BEST.decay(nodes.rows, t);
        Riccati.BEST.ratio(nodes.rows, s2);
        nodes.cumulant.log();
        Riccati.BEST.cumulant(nodes.rows, s2, kappa * theta, v0, t);
    }

    /** The same for real arguments; infinite once B has exploded (Andersen and Piterbarg 2007). */
    double transform(double w, double b, double t) {
        if (w == 0) {
            return 0;
        }
        double s2 = sigma * sigma;
        double discriminant = b * b - 2 * s2 * w;
        double d = Math.sqrt(Math.abs(discriminant));
        if (discriminant < 0) {
            if (d * t / 2 >= FastMath.atan2(d, -b)) {
                return Double.POSITIVE_INFINITY;
            }
            double sine = FastMath.sin(d * t / 2) / d;
            double q = FastMath.cos(d * t / 2) + b * sine;
            return kappa * theta * (b * t - 2 * FastMath.log(q)) / s2 + 2 * v0 * w * sine / q;
        }
        double f = d == 0 ? t : -FastMath.expm1(-d * t) / d;
        double r = b > 0 ? 2 * w / (b + d) : s2 == 0 ? 0 : (b - d) / s2;
        double x = s2 * r * f / 2;
        return x <= -1
                ? Double.POSITIVE_INFINITY
                : kappa * theta * r * (t - f * (x == 0 ? 1 : FastMath.log1p(x) / x)) + v0 * w * f / (1 + x);
    }

    /** The constants of each step of the grid, by step number, for a price whose correlation with v is rho. */
    public VarianceStep[] steps(TimeGrid grid, double rho) {
        // The price's shock is read from the variance's, so the variance must move a little.
        double volOfVol = Math.max(sigma, 1e-6);
        VarianceStep[] steps = new VarianceStep[grid.steps() + 1];
        for (int step = 1; step < steps.length; step++) {
            double dt = grid.dt(step);
            if (Math.max(kappa / 4, Math.abs(rho) * sigma * 2) * dt > 0.5) {
                throw new NumericalException("kappa or sigma is too large for daily simulation steps");
            }
            double decay = FastMath.exp(-kappa * dt);
            double pull = -FastMath.expm1(-kappa * dt);
            double spread = volOfVol * volOfVol * (kappa == 0 ? dt : pull / kappa);
            steps[step] = new VarianceStep(
                    (float) (theta * pull),
                    (float) decay,
                    (float) (spread * theta * pull / 2),
                    (float) (spread * decay),
                    (float) (dt / 2),
                    (float) (rho / volOfVol * (1 + kappa * dt / 2) - rho * rho * dt / 4));
        }
        return steps;
    }

    /** The process along one block of paths. */
    static final class Walk {
        final float[] shock = Kernels.row();
        final float[] work = Kernels.row();
        final float[] v = Kernels.row();
        private final Paths paths;
        private final Shocks.Draws draws;

        Walk(Paths paths, double v0, Shocks.Source source) {
            this.paths = paths;
            this.draws = paths.shocks().steps(source);
            Arrays.fill(v, (float) v0);
        }

        /** Takes one step, and returns the integral of v over it, stored as the step's bridge variance. */
        float[] advance(VarianceStep constants, int step) {
            return advance(constants, step, paths.bridgeVariance(step));
        }

        float[] advance(VarianceStep constants, int step, float[] integral) {
            Kernels kernels = paths.kernels();
            Arrays.fill(shock, constants.leverage());
            kernels.dispersion(constants, v, work);
            kernels.log(work, work);
            kernels.variance(constants, draws.normal(step - 1), draws.log(step - 1), v, work, shock, integral);
            return integral;
        }
    }
}
