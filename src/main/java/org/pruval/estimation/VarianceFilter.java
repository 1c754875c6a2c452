package org.pruval.estimation;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * The first two lines of equation (25), as one step of a filter. It sums over the jumps, and keeps the variance's mean and
 * variance, as in Bates (2006). For one thread.
 */
final class VarianceFilter {
    private static final double DAY = JumpMixture.DAY;

    /** Gauss-Hermite. */
    private static final double[] NODES = {
        -2.8569700138728056, -1.355626179974266, 0, 1.355626179974266, 2.8569700138728056
    };

    private static final double[] WEIGHTS = {
        0.011257411327720691, 0.22207592200561266, 8.0 / 15, 0.22207592200561266, 0.011257411327720691
    };

    /** A variance of 1% volatility: Euler's steps could pass below zero. */
    private static final double FLOOR = 1e-4;

    /** Yesterday's variance keeps this share. */
    final double decay;

    /** After a step: of the variance, or of its innovation. */
    double mean;

    double variance;

    /** After a step: the expected log jump. */
    double jump;

    /** After a step: of yesterday's variance, in its old deviations. */
    private double nodeMean;

    private double nodeVariance;

    private final JumpMixture.Part[] parts;
    private final double[] exponents;
    private final double[] factors;
    private final double[] means;
    private final double[] variances;
    private final double[] jumps;
    private final double drift;
    private final double premium;
    private final double pull;
    private final double sigma;
    private final double rho;

    /** It starts at the stationary law. */
    VarianceFilter(String model, ToDoubleFunction<String> p, double carry) {
        parts = JumpMixture.of(model, p).parts().toArray(JumpMixture.Part[]::new);
        exponents = new double[parts.length * NODES.length];
        factors = exponents.clone();
        means = exponents.clone();
        variances = exponents.clone();
        jumps = exponents.clone();
        double kappa = p.applyAsDouble("kappaP");
        decay = 1 - kappa * DAY;
        drift = (carry - JumpMixture.compensator(model, p)) * DAY;
        premium = (p.applyAsDouble("etaS") - 0.5) * DAY;
        pull = p.applyAsDouble("kappaTheta") * DAY;
        sigma = p.applyAsDouble("sigma");
        rho = p.applyAsDouble("rho");
        mean = (pull
                        + Arrays.stream(parts)
                                .mapToDouble(part -> part.weight() * part.lift())
                                .sum())
                / (kappa * DAY);
        variance = (sigma * sigma * mean
                        + Arrays.stream(parts)
                                        .mapToDouble(part -> part.weight() * part.lift() * part.lift())
                                        .sum()
                                / DAY)
                / (2 * kappa);
    }

    static double positive(double value) {
        return (value + Math.sqrt(value * value + 4 * FLOOR * FLOOR)) / 2;
    }

    /** The deviation of the logarithm, were the variance lognormal. */
    static double logDeviation(double mean, double variance) {
        return Math.sqrt(FastMath.log1p(Math.min(variance / (mean * mean), 3)));
    }

    /** A day with a return alone. Yesterday's variance is lognormal. Returns the log-likelihood, less a constant. */
    double step(double logReturn) {
        double deviation = logDeviation(mean, variance);
        for (int node = 0; node < NODES.length; node++) {
            double v = mean * FastMath.exp(deviation * (NODES[node] - deviation / 2));
            given(v, logReturn, node * parts.length, WEIGHTS[node], decay * v);
        }
        double log = collapse();
        mean = positive(mean);
        return log;
    }

    /**
     * A day with options. They have measured the innovation V - decay x yesterday's V, with a normal error. The sizes of the
     * day's shocks also tell of yesterday's variance, and through it of the options' common error.
     *
     * @param bend the slope in the variance of the vegas' logarithm: at another level, the same shock moves prices by more or less
     */
    double step(double logReturn, Belief belief, double bend) {
        double yesterday = belief.mean[0];
        double spread = Math.max(belief.covariance[0][0], 1e-24);
        // The innovation, less what it shares with yesterday's variance.
        double shared = belief.covariance[0][1] / spread - decay;
        belief.look(-decay - shared, 1, 0, 0);
        for (int node = 0; node < NODES.length; node++) {
            double v = yesterday + Math.sqrt(spread) * NODES[node];
            given(positive(v), logReturn, node * parts.length, WEIGHTS[node], (decay - 1) * v);
            double scale = FastMath.exp(Math.max(-1, Math.min(1, bend * (v - yesterday))));
            for (int i = node * parts.length; i < (node + 1) * parts.length; i++) {
                means[i] = scale * means[i] + (1 - decay - shared) * v;
                variances[i] *= scale * scale;
                double inverse = 1 / (variances[i] + belief.variance);
                double miss = belief.expected - means[i];
                exponents[i] -= miss * miss * inverse / 2;
                factors[i] *= Math.sqrt(inverse);
                means[i] += miss * variances[i] * inverse;
                variances[i] *= belief.variance * inverse;
            }
        }
        double log = collapse();
        belief.revise(mean, variance);
        belief.look(1, 0, 0, 0);
        // Five nodes cannot show a law much narrower than their own.
        belief.revise(yesterday + Math.sqrt(spread) * nodeMean, spread * Math.max(nodeVariance, 0.25));
        return log;
    }

    private void given(double v, double logReturn, int first, double weight, double kept) {
        double diffusion = v * DAY;
        for (int k = 0; k < parts.length; k++) {
            JumpMixture.Part part = parts[k];
            double inverse = 1 / (diffusion + part.variance());
            double surprise = logReturn - drift - premium * v - part.mean();
            double share = diffusion * inverse;
            exponents[first + k] = -surprise * surprise * inverse / 2;
            factors[first + k] = weight * part.weight() * Math.sqrt(inverse);
            means[first + k] = kept + pull + part.lift() + rho * sigma * share * surprise;
            variances[first + k] = sigma * sigma * diffusion * (1 - rho * rho * share) + part.liftVariance();
            jumps[first + k] = part.mean() + (1 - share) * surprise;
        }
    }

    private double collapse() {
        int count = exponents.length;
        double placed = 0;
        double placedSquares = 0;
        double most = exponents[0];
        for (int i = 1; i < count; i++) {
            most = exponents[i] > most ? exponents[i] : most;
        }
        double total = 0;
        double first = 0;
        double second = 0;
        double jumped = 0;
        for (int i = 0; i < count; i++) {
            double weight = exponents[i] - most < -40 ? 0 : factors[i] * FastMath.exp(exponents[i] - most);
            total += weight;
            first += weight * means[i];
            second += weight * (means[i] * means[i] + variances[i]);
            jumped += weight * jumps[i];
            double node = NODES[i / parts.length];
            placed += weight * node;
            placedSquares += weight * node * node;
        }
        mean = first / total;
        variance = Math.max(second / total - mean * mean, 1e-16);
        jump = jumped / total;
        nodeMean = placed / total;
        nodeVariance = placedSquares / total - nodeMean * nodeMean;
        return most + FastMath.log(total);
    }
}
