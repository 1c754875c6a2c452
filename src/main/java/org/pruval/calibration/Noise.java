package org.pruval.calibration;

import java.util.Arrays;

/** A likelihood bound to a benchmark: the law of the pricing errors, whose scale is fitted to each model. */
public interface Noise {

    /** The residuals whose least sum of squares is the greatest likelihood. */
    double[] residuals(double[] prices);

    /** Nearly the same, but with no flat part: for the search for minima. */
    default double[] smooth(double[] prices) {
        return residuals(prices);
    }

    /** Whether {@link #smooth} differs from the residuals. */
    default boolean flat() {
        return false;
    }

    double logLikelihood(double[] prices);

    /** The same for the models around a best fit, whose own likelihood stays as it is. */
    default Noise around(double[] bestPrices) {
        return this;
    }

    /** The fitted scale s: near these prices, the log-likelihood moves as minus the residuals' squares over 2 s^2. */
    double scale(double[] prices);

    /** The deviation of each {@link #smooth} residual near these prices. */
    default double[] deviations(double[] prices) {
        double[] deviations = new double[prices.length];
        Arrays.fill(deviations, scale(prices));
        return deviations;
    }
}
