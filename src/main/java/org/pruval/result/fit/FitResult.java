package org.pruval.result.fit;

import java.util.List;
import java.util.Map;
import org.pruval.base.Interval;
import org.pruval.calibration.Fit;

/** One minimum of a calibration. */
public record FitResult(
        Map<String, Double> parameters,
        int free,
        double logLikelihood,
        double rmse,
        double insideSpread,
        boolean converged,
        List<String> onBound,
        List<String> unidentified,
        Map<String, Double> exoticPrices) {
    public static FitResult of(Fit source) {
        return new FitResult(
                source.parameters(),
                source.free(),
                source.logLikelihood(),
                source.rmse(),
                source.insideSpread(),
                source.converged(),
                source.onBound(),
                source.unidentified(),
                source.exoticPrices());
    }

    public record Range(double low, double high) {
        public static Range of(Interval source) {
            return new Range(source.low(), source.high());
        }
    }
}
