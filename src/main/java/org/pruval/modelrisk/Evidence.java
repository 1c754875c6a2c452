package org.pruval.modelrisk;

import java.util.Map;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.Posterior;
import org.pruval.calibration.Prior;
import org.pruval.calibration.SearchSpace;
import org.pruval.model.ModelClass;

/**
 * All that one underlying's models are fitted to.
 *
 * @param earlier an earlier run's best fits, by class
 */
public record Evidence(Benchmark benchmark, ExoticBenchmark exotics, Map<String, Map<String, Double>> earlier) {

    public static Evidence of(Benchmark benchmark) {
        return new Evidence(benchmark, ExoticBenchmark.NONE, Map.of());
    }

    Posterior posterior(ModelClass modelClass, ModelRiskSettings settings) {
        Map<String, Double> means = earlier.get(modelClass.name());
        Prior prior = means == null || settings.prior() == null
                ? Prior.NONE
                : settings.prior().around(modelClass, modelClass.values(means));
        return new Posterior(
                new SearchSpace(modelClass, settings.parameters().getOrDefault(modelClass.name(), Map.of())),
                benchmark,
                settings.likelihoodFor(benchmark),
                prior,
                exotics);
    }
}
