package org.pruval.model.parametric;

import java.util.List;
import java.util.Optional;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.kernel.NigStep;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.Spectrum;

/** A normal inverse Gaussian process, with ln E exp(z L(1)) = psi(z) = delta (gamma - sqrt(alpha^2 - (beta + z)^2)). */
record Nig(double delta, double alpha, double beta) {
    private static final int DELTA = 3;
    private static final int ALPHA = 4;
    private static final int BETA = 5;

    /** The classes that run it on a square-root clock. Their parameters start with the clock's, and then its own. */
    abstract static class OnClock extends ModelClass {
        OnClock(String name, List<Parameter> parameters) {
            super(name, parameters);
        }

        static Cir clock(double[] values) {
            return new Cir(1, values[0], values[1], values[2]);
        }

        static Nig process(double[] values) {
            return new Nig(values[DELTA], values[ALPHA], values[BETA]);
        }

        @Override
        public Optional<String> violation(double[] values) {
            return values[BETA] > -values[ALPHA] && values[BETA] + 1 < values[ALPHA]
                    ? Optional.empty()
                    : Optional.of("beta must lie between -alpha and alpha - 1, or the forward is infinite.");
        }

        @Override
        public Interval bounds(int index, double[] values) {
            double reach = 0.999 * (values[ALPHA] - 0.5);
            return index == BETA ? new Interval(-0.5 - reach, -0.5 + reach) : super.bounds(index, values);
        }
    }

    private double gamma() {
        return Math.sqrt(alpha * alpha - beta * beta);
    }

    /** Of L(1). */
    double variance() {
        return delta * alpha * alpha / (gamma() * gamma() * gamma());
    }

    /** For a unit of time: (E sqrt G)^2 over a step of this length, which is about (2 f / pi) ln^2(1 + 1.12 / f) of E G, with f = delta gamma dt. */
    double gaussianVariance(double dt) {
        double shape = delta * gamma() * dt;
        double bessel = FastMath.log1p(1.12 / shape);
        return delta / gamma() * (shape > 1 ? 1 : 2 * shape / Math.PI * bessel * bessel);
    }

    /** psi(p); infinite where that moment does not exist. */
    double exponent(double p) {
        double room = alpha * alpha - (beta + p) * (beta + p);
        return room < 0 ? Double.POSITIVE_INFINITY : delta * (gamma() - Math.sqrt(room));
    }

    /** Writes psi(1/2 + iu) into the nodes' w. */
    void exponents(Spectrum nodes) {
        Complexes w = nodes.w;
        double shifted = beta + 0.5;
        double gamma = gamma();
        for (int i = 0; i < Complexes.SIZE; i++) {
            w.set(i, alpha * alpha - shifted * shifted + nodes.u[i] * nodes.u[i], -2 * shifted * nodes.u[i]);
        }
        w.sqrt();
        for (int i = 0; i < Complexes.SIZE; i++) {
            w.set(i, delta * (gamma - w.re[i]), -delta * w.im[i]);
        }
    }

    NigStep step(double drift) {
        return new NigStep((float) drift, (float) delta, (float) beta, (float) gamma());
    }

    /** Takes the log levels {@code from} through one step. The clock's time over it becomes its bridge variance. */
    static void advance(Paths paths, int step, NigStep constants, float[] from, float[] clockTime) {
        Shocks shocks = paths.shocks();
        paths.kernels()
                .normalInverseGaussian(
                        constants,
                        from,
                        shocks.steps(Shocks.Source.PRICE).normal(step - 1),
                        shocks.steps(Shocks.Source.JUMP).normal(step - 1),
                        shocks.steps(Shocks.Source.JUMP_CHOICE).uniform(step - 1),
                        clockTime,
                        paths.logLevel(step));
    }
}
