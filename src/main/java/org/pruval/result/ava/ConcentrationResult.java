package org.pruval.result.ava;

import org.pruval.prudent.Concentration;

/** What C 32.04 shows of a concentrated position. */
public record ConcentrationResult(
        String underlying,
        double size,
        String sizeMeasure,
        double marketValue,
        int exitDays,
        double volatility,
        double spreadVolatility,
        double priceImpact) {
    public static ConcentrationResult of(Concentration source) {
        return new ConcentrationResult(
                source.underlying(),
                source.size(),
                source.sizeMeasure(),
                source.marketValue(),
                source.exitDays(),
                source.volatility(),
                source.spreadVolatility(),
                source.priceImpact());
    }
}
