package org.pruval.result.ava;

import org.pruval.prudent.Rules;

/** The threshold and the rates in force. */
public record RulesResult(
        double threshold,
        String thresholdCurrency,
        double aggregationFactor,
        boolean amaMayZeroOperationalRisk,
        Rates rates) {
    public static RulesResult of(Rules source) {
        return new RulesResult(
                source.threshold(),
                source.thresholdCurrency(),
                source.aggregationFactor(),
                source.amaMayZeroOperationalRisk(),
                Rates.of(source.rates()));
    }

    public record Rates(
            double certainty,
            double simplified,
            double fallBackProfit,
            double fallBackNotional,
            double fallBackInception,
            double shareOfSpread,
            double operationalRisk,
            int exitDays,
            double varianceRatio,
            int varianceDays) {
        public static Rates of(Rules.Rates source) {
            return new Rates(
                    source.certainty(),
                    source.simplified(),
                    source.fallBackProfit(),
                    source.fallBackNotional(),
                    source.fallBackInception(),
                    source.shareOfSpread(),
                    source.operationalRisk(),
                    source.exitDays(),
                    source.varianceRatio(),
                    source.varianceDays());
        }
    }
}
