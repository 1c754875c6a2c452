package org.pruval.modelrisk.sampling;

import java.util.List;
import java.util.Map;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.Posterior;
import org.pruval.calibration.Prior;
import org.pruval.calibration.SearchSpace;
import org.pruval.market.Quote;
import org.pruval.model.parametric.ModelClass;
import org.pruval.modelrisk.ModelRiskSettings;

/**
 * All that one underlying's models are fitted to.
 *
 * @param chain every usable quote
 * @param earlier an earlier run's best fits, by class
 */
public record CalibrationData(
        Benchmark benchmark, List<Quote> chain, ExoticBenchmark exotics, Map<String, Map<String, Double>> earlier) {

    public static CalibrationData of(Benchmark benchmark) {
        return new CalibrationData(benchmark, benchmark.quotes(), ExoticBenchmark.NONE, Map.of());
    }

    public Posterior posterior(ModelClass modelClass, ModelRiskSettings settings) {
        Map<String, Double> means = earlier.get(modelClass.name());
        Prior prior = means == null || settings.prior() == null
                ? Prior.NONE
                : settings.prior().around(modelClass, modelClass.values(means));
        return new Posterior(
                new SearchSpace(modelClass, settings.parameters().getOrDefault(modelClass.name(), Map.of())),
                benchmark,
                settings.likelihoodInUse(),
                prior,
                exotics);
    }
}
