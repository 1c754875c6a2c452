package org.pruval.calibration;

import java.util.function.UnaryOperator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;

/**
 * Normal residuals with one fitted variance: ln L = -n/2 (ln(2 pi squares / n) + 1), the thesis's (3.14).
 *
 * @param observations n
 * @param floor a scale below this is the pricer's own error, and tells no two models apart
 */
record NormalNoise(UnaryOperator<double[]> errors, double observations, double floor) implements Noise {

    @Override
    public double[] residuals(double[] prices) {
        return errors.apply(prices);
    }

    @Override
    public double logLikelihood(double[] prices) {
        double scale = scale(prices);
        return -observations / 2 * (FastMath.log(2 * Math.PI * scale * scale) + 1);
    }

    @Override
    public double scale(double[] prices) {
        return Math.sqrt(StatUtils.sumSq(residuals(prices)) / observations + floor * floor);
    }
}
