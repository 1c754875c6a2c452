package org.pruval.model;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;

/** The square-root process dv = kappa (theta - v) dt + sigma sqrt(v) dW, as a variance or as the rate of a clock. */
record Cir(double v0, double kappa, double theta, double sigma) {

    /**
     * A(t) + B(t) v0, where B' = w - b B + sigma^2 B^2 / 2 and A' = kappa theta B start at zero. With b = kappa it is ln
     * E exp(w x the integral of v). Written so that nothing is divided by sigma, and the logarithm stays on one branch.
     */
    Complex transform(Complex w, Complex b, double t) {
        double s2 = sigma * sigma;
        Complex d = b.times(b).plus(w.times(-2 * s2)).sqrt();
        double dNorm = d.re() * d.re() + d.im() * d.im();
        // f = (1 - exp(-d t)) / d
        double fRe;
        double fIm;
        if (dNorm * t * t < 1e-6) {
            Complex x = d.times(-t);
            Complex f =
                    x.times(1.0 / 24).plus(1.0 / 6).times(x).plus(0.5).times(x).plus(1);
            fRe = f.re() * t;
            fIm = f.im() * t;
        } else {
            Complex e = d.times(-t).exp();
            fRe = ((1 - e.re()) * d.re() - e.im() * d.im()) / dNorm;
            fIm = (-e.im() * d.re() - (1 - e.re()) * d.im()) / dNorm;
        }
        // r = (b - d) / sigma^2 = 2 w / (b + d), by whichever form does not cancel.
        double sumRe = b.re() + d.re();
        double sumIm = b.im() + d.im();
        double sumNorm = sumRe * sumRe + sumIm * sumIm;
        boolean bySum = sumNorm >= dNorm;
        double scale = sumNorm == 0 ? 0 : 2 / sumNorm;
        double rRe = bySum ? (w.re() * sumRe + w.im() * sumIm) * scale : (b.re() - d.re()) / s2;
        double rIm = bySum ? (w.im() * sumRe - w.re() * sumIm) * scale : (b.im() - d.im()) / s2;
        // With y = sigma^2 r f / 2: B = w f / (1 + y), and A = kappa theta (r t - 2 ln(1 + y) / sigma^2).
        double rfRe = rRe * fRe - rIm * fIm;
        double rfIm = rRe * fIm + rIm * fRe;
        double yRe = s2 / 2 * rfRe;
        double yIm = s2 / 2 * rfIm;
        double qNorm = (1 + yRe) * (1 + yRe) + yIm * yIm;
        double logRe;
        double logIm;
        if (yRe * yRe + yIm * yIm < 1e-8) {
            Complex y = new Complex(yRe, yIm);
            Complex log = y.times(-0.25)
                    .plus(1.0 / 3)
                    .times(y)
                    .plus(-0.5)
                    .times(y)
                    .plus(1)
                    .times(new Complex(rfRe, rfIm));
            logRe = log.re();
            logIm = log.im();
        } else {
            logRe = FastMath.log(qNorm) / s2;
            logIm = 2 * FastMath.atan2(yIm, 1 + yRe) / s2;
        }
        double wfRe = w.re() * fRe - w.im() * fIm;
        double wfIm = w.re() * fIm + w.im() * fRe;
        return new Complex(
                kappa * theta * (rRe * t - logRe) + v0 * (wfRe * (1 + yRe) + wfIm * yIm) / qNorm,
                kappa * theta * (rIm * t - logIm) + v0 * (wfIm * (1 + yRe) - wfRe * yIm) / qNorm);
    }

    /** The same for real arguments; infinite once B has exploded (Andersen and Piterbarg 2007). */
    double transform(double w, double b, double t) {
        double discriminant = b * b - 2 * sigma * sigma * w;
        double root = Math.sqrt(Math.abs(discriminant));
        boolean exploded = discriminant < 0
                ? root * t / 2 >= FastMath.atan2(root, -b)
                : w > 0 && b < 0 && -b * (root == 0 ? t / 2 : FastMath.tanh(root * t / 2) / root) >= 1;
        return exploded
                ? Double.POSITIVE_INFINITY
                : transform(new Complex(w, 0), new Complex(b, 0), t).re();
    }

    /** The constants of each step of the grid, by step number, for a price whose correlation with v is rho. */
    VarianceStep[] steps(TimeGrid grid, double rho) {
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
    final class Walk {
        final float[] shock = Kernels.row();
        final float[] work = Kernels.row();
        private final float[] v = Kernels.row();
        private final Paths paths;

        Walk(Paths paths) {
            this.paths = paths;
            Arrays.fill(v, (float) v0);
        }

        /** Takes one step, and returns the integral of v over it, stored as the step's bridge variance. */
        float[] advance(VarianceStep constants, int step) {
            Kernels kernels = paths.kernels();
            Shocks.Draws draws = paths.shocks().steps(Shocks.Source.VARIANCE);
            float[] integral = paths.bridgeVariance(step);
            kernels.dispersion(constants, v, work);
            kernels.log(work, work);
            kernels.variance(constants, draws.normal(step - 1), draws.log(step - 1), v, work, shock, integral);
            return integral;
        }
    }
}
