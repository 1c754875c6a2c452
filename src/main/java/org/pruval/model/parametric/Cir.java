package org.pruval.model.parametric;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.Spectrum;

/** The square-root process dv = kappa (theta - v) dt + sigma sqrt(v) dW, as a variance or as the rate of a clock. */
public record Cir(double v0, double kappa, double theta, double sigma) {
    /** Below this, three terms of a series are more accurate than the closed form. */
    private static final double SMALL = 1e-4;

    /**
     * Writes A(t) + B(t) v0 as the cumulant, where B' = w - b B + sigma^2 B^2 / 2 and A' = kappa theta B start at zero. With b = kappa it is ln
     * E exp(w x the integral of v). Written so that nothing is divided by sigma, and the logarithm stays on one branch.
     */
    void transform(Spectrum nodes, double t) {
        double s2 = sigma * sigma;
        Complexes w = nodes.w;
        Complexes b = nodes.b;
        Complexes d = nodes.d;
        Complexes f = nodes.f;
        Complexes r = nodes.r;
        Complexes y = nodes.y;
        Complexes out = nodes.cumulant;
        for (int i = 0; i < Complexes.SIZE; i++) {
            d.set(i, b.re[i] * b.re[i] - b.im[i] * b.im[i] - 2 * s2 * w.re[i], 2 * (b.re[i] * b.im[i] - s2 * w.im[i]));
        }
        d.sqrt();
        for (int i = 0; i < Complexes.SIZE; i++) {
            f.set(i, -t * d.re[i], -t * d.im[i]);
        }
        f.exp();
        for (int i = 0; i < Complexes.SIZE; i++) {
            // f = (1 - exp(-d t)) / d, and r = (b - d) / sigma^2 = 2 w / (b + d): each in a form that does not cancel.
            double dRe = d.re[i];
            double dIm = d.im[i];
            double dNorm = dRe * dRe + dIm * dIm;
            if (dNorm * t * t < SMALL * SMALL) {
                double xRe = dRe * t;
                double xIm = dIm * t;
                f.set(i, t * (1 - xRe / 2 + (xRe * xRe - xIm * xIm) / 6), t * xIm * (xRe / 3 - 0.5));
            } else {
                double inverse = 1 / dNorm;
                f.set(
                        i,
                        ((1 - f.re[i]) * dRe - f.im[i] * dIm) * inverse,
                        (-f.im[i] * dRe - (1 - f.re[i]) * dIm) * inverse);
            }
            double sumRe = b.re[i] + dRe;
            double sumIm = b.im[i] + dIm;
            double sumNorm = sumRe * sumRe + sumIm * sumIm;
            if (sumNorm >= dNorm) {
                double scale = sumNorm == 0 ? 0 : 2 / sumNorm;
                r.set(i, (w.re[i] * sumRe + w.im[i] * sumIm) * scale, (w.im[i] * sumRe - w.re[i] * sumIm) * scale);
            } else {
                r.set(i, (b.re[i] - dRe) / s2, (b.im[i] - dIm) / s2);
            }
            // With y = r f and q = 1 + sigma^2 y / 2: B = w f / q, and A = kappa theta (r t - 2 ln q / sigma^2).
            y.set(i, r.re[i] * f.re[i] - r.im[i] * f.im[i], r.re[i] * f.im[i] + r.im[i] * f.re[i]);
            out.set(i, 1 + s2 / 2 * y.re[i], s2 / 2 * y.im[i]);
        }
        out.log();
        double overS2 = 2 / s2;
        for (int i = 0; i < Complexes.SIZE; i++) {
            double xRe = s2 / 2 * y.re[i];
            double xIm = s2 / 2 * y.im[i];
            double logRe = out.re[i] * overS2;
            double logIm = out.im[i] * overS2;
            if (xRe * xRe + xIm * xIm < SMALL * SMALL) {
                double ratioRe = 1 - xRe / 2 + (xRe * xRe - xIm * xIm) / 3;
                double ratioIm = xIm * (2 * xRe / 3 - 0.5);
                logRe = y.re[i] * ratioRe - y.im[i] * ratioIm;
                logIm = y.re[i] * ratioIm + y.im[i] * ratioRe;
            }
            double scale = v0 / ((1 + xRe) * (1 + xRe) + xIm * xIm);
            double wfRe = w.re[i] * f.re[i] - w.im[i] * f.im[i];
            double wfIm = w.re[i] * f.im[i] + w.im[i] * f.re[i];
            out.set(
                    i,
                    kappa * theta * (r.re[i] * t - logRe) + (wfRe * (1 + xRe) + wfIm * xIm) * scale,
                    kappa * theta * (r.im[i] * t - logIm) + (wfIm * (1 + xRe) - wfRe * xIm) * scale);
        }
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
