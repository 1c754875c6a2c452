package org.pruval.result;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.notes.CorrelationRange;
import org.pruval.spool.ByReference;
import org.pruval.spool.Spool;

/** The notes on one set of underlyings that pay in one currency. */
@ByReference
public record BasketResult(
        List<String> underlyings,
        String currency,
        List<Correlation> correlations,
        List<Quanto> quantos,
        List<JointClass> classes,
        @JsonDeserialize(as = Spool.class) List<Note> notes) {

    /** Of five-day returns. */
    public record Correlation(
            List<String> between,
            double value,
            double low,
            double high,
            CorrelationRange.Origin origin,
            List<Window> windows) {}

    public record Window(double years, double correlation) {}

    public record Quanto(String underlying, double fxVolatility, double correlation, double low, double high) {}

    /**
     * @param kept the share of its weight that its members keep by reaching the correlations; null if it has none
     * @param drivers by pair: the correlation of its random numbers
     * @param reached by pair: that of its returns, which is the value unless the class cannot reach it
     */
    public record JointClass(
            String model,
            double weight,
            double plausibleWeight,
            @Nullable Double kept,
            double[] drivers,
            double[] reached) {}

    /**
     * @param notional signed, in the reports' currency
     * @param worst today's level of the worst underlying, as a share of its initial one
     * @param outlives the underlyings whose chains end before it does
     * @param byCorrelation empty if no correlation moves it
     * @param correlationExposures by input, for one point
     */
    public record Note(
            String id,
            String termSheet,
            double notional,
            double worst,
            boolean knockedIn,
            int couponsOwed,
            boolean called,
            double callProbability,
            double knockInProbability,
            double expectedLife,
            List<String> outlives,
            List<Point> byCorrelation,
            List<Exposure> exposures,
            Map<String, Double> correlationExposures) {}

    /** @param correlation the mean over the pairs */
    public record Point(double correlation, double value) {}

    /** The change in value for 1% of the spot, one point of volatility, and one basis point of the dividend yield. */
    public record Exposure(String underlying, double delta, double vega, double dividend) {}

    public String label() {
        return String.join("/", underlyings);
    }
}
