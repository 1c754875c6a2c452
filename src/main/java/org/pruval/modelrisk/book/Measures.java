package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Weighting;

/**
 * The model risk of a position, or of an exposure's positions on one underlying. Amounts are signed, for the whole
 * holding.
 *
 * @param weighting the one that the run uses for it
 * @param upsideValue the quantile at the other end: minus the prudent value of the opposite holding
 * @param reference the booking model, or else the heaviest class, at its best fit
 * @param setter the class with the most weight at or below the prudent value, and that class's mean; null if all models agree
 * @param alternatives for an exposure: its values under each of the model set's alternatives
 */
public record Measures(
        Values values,
        double reserve,
        Weighting weighting,
        double upsideValue,
        Reference reference,
        @Nullable Reference setter,
        Dispersion dispersion,
        Map<String, Double> byClass,
        Histogram histogram,
        Errors errors,
        List<Values> alternatives) {

    /** The range of values under one weighting: its mean, and its quantile on the losing side. */
    public record Range(double expectedValue, double prudentValue) {}

    /** The fair value, and the range under each weighting; null where there are no such weights. */
    public record Values(
            double fairValue,
            @Nullable Range evidence,
            @Nullable Range plausible) {
        public boolean has(Weighting weighting) {
            return (weighting == Weighting.PLAUSIBLE || evidence != null)
                    && (weighting == Weighting.EVIDENCE || plausible != null);
        }

        public Range under(Weighting weighting) {
            boolean byPlausibility = weighting == Weighting.PRUDENT
                    ? requireNonNull(plausible).prudentValue()
                            < requireNonNull(evidence).prudentValue()
                    : weighting == Weighting.PLAUSIBLE;
            return requireNonNull(byPlausibility ? plausible : evidence);
        }
    }

    public record Reference(String model, double value) {}

    /**
     * @param worstCase the thesis's (3.2); null if no model is inside every spread
     * @param penalisedWorstCase its (3.3)
     */
    public record Dispersion(
            double absoluteDeviation, @Nullable Double worstCase, double penalisedWorstCase) {}

    /** Standard errors of the simulation, and the most that the AVA's should be. */
    public record Errors(double ofAva, double ofFairValue, double target) {}

    /** The weight in equal bins from low to high, by class. No bins if all models agree. */
    public record Histogram(double low, double high, Map<String, double[]> weights) {}

    public Range used() {
        return values.under(weighting);
    }

    /** What must be deducted before aggregation: the fair value, after its reserve, above the prudent value. */
    public static double ava(double fairValue, double reserve, double prudentValue) {
        return Math.max(0, fairValue - reserve - prudentValue);
    }
}
