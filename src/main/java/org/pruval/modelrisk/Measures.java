package org.pruval.modelrisk;

import java.util.Map;

/**
 * The model risk of a position, or of an exposure's positions on one underlying. Amounts are signed, for the whole
 * holding.
 *
 * @param weighting the one that the run uses for it
 * @param upsideValue the quantile at the other end: minus the prudent value of the opposite holding
 * @param referenceValue under the booking model, or else the heaviest class, at its best fit
 * @param standardError of the AVA
 */
public record Measures(
        double fairValue,
        double reserve,
        Weighting weighting,
        Range evidence,
        Range plausible,
        double upsideValue,
        String referenceModel,
        double referenceValue,
        double absoluteDeviation,
        Map<String, Double> byClass,
        Histogram histogram,
        double standardError,
        double fairValueError,
        double errorTarget) {

    /** The range of values under one weighting: its mean, and its quantile on the losing side. */
    public record Range(double expectedValue, double prudentValue) {}

    public Range used() {
        return weighting == Weighting.PLAUSIBLE ? plausible : evidence;
    }

    /** {@code PRUDENT} stands for the one that the run used. */
    public Range under(Weighting other) {
        return other == Weighting.PRUDENT ? used() : other == Weighting.PLAUSIBLE ? plausible : evidence;
    }

    /** The weight in equal bins from low to high, by class. No bins if all models agree. */
    public record Histogram(double low, double high, Map<String, double[]> weights) {}

    /** What must be deducted before aggregation: the fair value, after its reserve, above the prudent value. */
    public static double ava(double fairValue, double reserve, double prudentValue) {
        return Math.max(0, fairValue - reserve - prudentValue);
    }
}
