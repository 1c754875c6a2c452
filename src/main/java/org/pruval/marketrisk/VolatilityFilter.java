package org.pruval.marketrisk;

import static org.pruval.marketrisk.JointSeries.DAY;

import java.util.Map;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;

/** The likelihood of models IV to VI, a day at a time. It keeps a normal law of the next day's volatility, or of its logarithm. */
final class VolatilityFilter {
    private static final GaussIntegrator NODES = new GaussIntegratorFactory().hermite(7);

    /** The volatility of model IV-reverting may pass through zero. */
    private static final double FLOOR = 0.005;

    double mean;
    double variance;

    private final JointModel model;
    private final JointProcess process;

    /** No jump, one up and one down: the chance, the mean and the variance. */
    private final double[][] jumps;

    /** @param start the volatility of the first days */
    VolatilityFilter(JointModel model, Map<String, Double> values, double start) {
        this.model = model;
        process = new JointProcess(model, values);
        double[] up = process.jump("Up");
        double[] down = process.jump("Down");
        jumps = model.jumps() ? new double[][] {{1 - up[0] - down[0], 0, 0}, up, down} : new double[][] {{1, 0, 0}};
        mean = model.walks() ? FastMath.log(start) : start;
        variance = 0.09 * (model.walks() ? 1 : start * start);
    }

    /** Returns the day's log-likelihood, less a constant. */
    double step(double move, double rate, double rateShock) {
        double total = 1e-300;
        double first = total * mean;
        double second = total * (mean * mean + variance);
        for (int node = 0; node < NODES.getNumberOfPoints(); node++) {
            double x = mean + Math.sqrt(2 * variance) * NODES.getPoint(node);
            double sigma = model.walks() ? FastMath.exp(x) : Math.copySign(Math.sqrt(x * x + FLOOR * FLOOR), x);
            double own = sigma * Math.sqrt(DAY) * process.apartFromRate;
            double surprise = move
                    - (process.mu + rate - sigma * sigma / 2) * DAY
                    - sigma * Math.sqrt(DAY) * process.rhoRS * rateShock;
            for (double[] jump : jumps) {
                double inverse = 1 / (own * own + jump[2]);
                double miss = surprise - jump[1];
                double weight =
                        NODES.getWeight(node) * jump[0] * Math.sqrt(inverse) * FastMath.exp(-miss * miss * inverse / 2);
                double next = process.nextVolatility(x, rateShock, own * miss * inverse, 0);
                total += weight;
                first += weight * next;
                second += weight * (next * next + process.volatilityVariance(jump[2] * inverse));
            }
        }
        mean = first / total;
        variance = Math.max(second / total - mean * mean, 1e-12);
        return FastMath.log(total);
    }
}
