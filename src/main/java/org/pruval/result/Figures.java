package org.pruval.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.book.Measures;

/**
 * What positions and exposures share in the result. All are null for one that could not be valued.
 *
 * @param distribution null also for an exposure whose parts share no model set
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record Figures(
        @Nullable Double fairValue,
        @Nullable Double fairValueError,
        @Nullable Double modelReserve,
        @Nullable Double expectedValue,
        @Nullable Double prudentValue,
        @Nullable Double upsideValue,
        Map<String, Double> byClass,
        @Nullable ModelRisk modelRisk,
        @Nullable Histogram distribution) {

    public static final Figures UNVALUED = new Figures(null, null, null, null, null, null, Map.of(), null, null);

    /** For ranking; what has no value comes first, so that it is never cut from a list. */
    public double rank() {
        return modelRisk == null ? Double.POSITIVE_INFINITY : modelRisk.ava();
    }

    /** The weight in equal bins from low to high, by class. No bins if all models agree. */
    public record Histogram(double low, double high, Map<String, double[]> weights) {
        public static Histogram of(Measures.Histogram source) {
            return new Histogram(source.low(), source.high(), source.weights());
        }
    }
}
