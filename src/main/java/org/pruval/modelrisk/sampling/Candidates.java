package org.pruval.modelrisk.sampling;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.NumericalException;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Fit;
import org.pruval.model.ModelState;
import org.pruval.modelrisk.ModelRiskSettings;

/**
 * One class's calibration: the models drawn around each of its minima, the best minimum first.
 *
 * @param sampling null for the box, and where every parameter is fixed
 * @param repricing of a class that is built on a surface
 * @param failure why there are no models
 */
public record Candidates(
        String model,
        List<Cluster> clusters,
        @Nullable Sampling sampling,
        @Nullable Repricing repricing,
        @Nullable String failure) {

    /**
     * @param centre the state of the fit itself
     * @param region each parameter's side of the box, or else the range of its draws
     */
    public record Cluster(Fit fit, ModelState centre, Map<String, Interval> region, List<Draw> draws) {}

    /**
     * @param logWeight its share of the class's likelihood, as a logarithm. That likelihood is the mean over the box, or
     *     else the best fit's, so it does not depend on the number of draws.
     */
    public record Draw(ModelState state, double logWeight) {}

    public static Candidates of(ModelFamily family, CalibrationData data, ModelRiskSettings settings, long seed) {
        return of(family, () -> family.calibrate(data, settings, seed));
    }

    public static Candidates of(ModelFamily family, Supplier<Candidates> calibration) {
        try {
            return calibration.get();
        } catch (NumericalException failure) {
            return new Candidates(family.name(), List.of(), null, null, failure.reason());
        }
    }

    /**
     * Of a family whose calibration gives one state, and no uncertainty around it.
     *
     * @param free how many numbers were fitted, which AIC and BIC charge for
     */
    public static Candidates single(
            String model, ModelState state, int free, CalibrationData data, ModelRiskSettings settings) {
        Benchmark benchmark = data.benchmark();
        double[] prices = benchmark.prices(state.model());
        double logLikelihood = settings.likelihoodInUse().on(benchmark).logLikelihood(prices);
        Fit fit = new Fit(
                Map.of(),
                free,
                logLikelihood,
                benchmark.rmse(prices),
                benchmark.insideSpread(prices),
                true,
                List.of(),
                List.of(),
                Map.of());
        return new Candidates(
                model,
                List.of(new Cluster(fit, state, Map.of(), List.of(new Draw(state, logLikelihood)))),
                null,
                null,
                null);
    }

    public Fit best() {
        return clusters.get(0).fit();
    }
}
