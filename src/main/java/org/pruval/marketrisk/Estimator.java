package org.pruval.marketrisk;

import java.util.Map;

/** A model's parameters, updated one day at a time. It never looks past the day that it has reached. */
interface Estimator {
    /**
     * Where a forecast starts.
     *
     * @param offset the log price, less the level at which model I's drift is mu
     * @param volatility and {@code deviation}: the normal law of the next day's volatility, or of its logarithm if it walks
     */
    record State(double offset, double rate, double volatility, double deviation) {}

    /** Takes in the next day. */
    void advance();

    Map<String, Double> parameters();

    State state();
}
