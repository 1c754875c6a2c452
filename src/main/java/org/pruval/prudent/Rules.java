package org.pruval.prudent;

/**
 * The rates and limits in force on a date.
 *
 * @param threshold of Article 4, in {@code thresholdCurrency}
 * @param amaMayZeroOperationalRisk Article 17(2), which lapsed in the EU with the advanced measurement approach
 */
public record Rules(
        double threshold,
        String thresholdCurrency,
        double aggregationFactor,
        boolean amaMayZeroOperationalRisk,
        Rates rates) {

    /**
     * What has been the same on every date, in both jurisdictions.
     *
     * @param exitDays a longer exit period makes a position concentrated
     * @param varianceRatio and {@code varianceDays}: the test for reducing parameters
     */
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
        static final Rates OF_2016 = new Rates(0.9, 0.001, 1, 0.1, 0.25, 0.5, 0.1, 10, 0.1, 100);
    }
}
