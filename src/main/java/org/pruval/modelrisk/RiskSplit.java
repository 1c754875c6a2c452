package org.pruval.modelrisk;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;

/**
 * One option's model risk, split as in Lazar, Qi and Tunaru (2024), equations (6) to (12).
 *
 * @param mean of the price's distribution
 * @param low the mean of its lowest tail, CL
 * @param high the mean of its highest, CR
 */
public record RiskSplit(double market, double mean, double low, double high) {
    /** Parameter estimation risk, model specification risk, and their total. */
    public record Risk(double per, double msr, double tmr) {
        static Risk of(double per, double msr) {
            return new Risk(per, msr, per + msr);
        }

        public static Risk average(List<RiskSplit> splits, Function<RiskSplit, Risk> side) {
            List<Risk> risks = splits.stream().map(side).toList();
            return of(
                    risks.stream().mapToDouble(Risk::per).average().orElseThrow(),
                    risks.stream().mapToDouble(Risk::msr).average().orElseThrow());
        }
    }

    /** @param weights they sum to 1 */
    public static RiskSplit of(double market, double[] prices, double[] weights, double tail) {
        double mean = Distribution.mean(prices, weights);
        return new RiskSplit(
                market,
                mean,
                Math.min(mean, new Distribution(prices, weights).tailMean(tail)),
                Math.max(mean, -new Distribution(MathArrays.scale(-1, prices), weights).tailMean(tail)));
    }

    public Risk buyer() {
        return Risk.of(mean - low, Math.max(low - market, 0));
    }

    public Risk seller() {
        return Risk.of(high - mean, Math.max(market - high, 0));
    }

    public Risk either() {
        return Risk.of(Math.max(buyer().per(), seller().per()), Math.max(buyer().msr(), seller().msr()));
    }

    public double error() {
        return Math.abs(mean - market);
    }
}
