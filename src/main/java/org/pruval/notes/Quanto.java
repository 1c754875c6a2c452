package org.pruval.notes;

/**
 * An underlying whose level is paid in another currency at a fixed rate. Its forward then grows more slowly, by the correlation
 * times its own volatility times the exchange rate's.
 *
 * @param correlation with the price of its own currency in the note's
 */
public record Quanto(String underlying, double fxVolatility, double correlation, double low, double high) {
    /** For a unit of the underlying's volatility, at a place in the range from -1 to 1. */
    public double covariance(double place) {
        return fxVolatility * CorrelationRange.at(place, low, correlation, high);
    }
}
