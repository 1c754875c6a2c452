package org.pruval.modelrisk;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.base.NumericalException;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Calibrator;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Likelihood;
import org.pruval.model.ModelClass;
import org.pruval.model.Parameter;

/**
 * One class's calibration: the models drawn around each of its minima, the best minimum first.
 *
 * @param failure why there are none
 */
public record Candidates(
        String model, List<Cluster> clusters, @Nullable String failure) {

    /** @param region the range of each parameter that the draws come from */
    public record Cluster(Fit fit, Map<String, Parameter.Range> region, List<Draw> draws) {}

    /** @param logWeight its share of the class's mean likelihood, as a logarithm */
    public record Draw(double[] values, double logWeight) {}

    public static Candidates of(ModelClass modelClass, Benchmark benchmark, ModelRiskSettings settings) {
        try {
            Likelihood likelihood = settings.likelihoodFor(benchmark);
            List<Fit> fits = new Calibrator(modelClass, benchmark, likelihood, settings.loss()).fit();
            Box box = new Box(modelClass, benchmark, likelihood);
            int each = Math.max(1, settings.modelsPerClass() / fits.size());
            return new Candidates(
                    modelClass.name(),
                    fits.stream()
                            .map(fit -> box.around(fit, each, each * fits.size()))
                            .toList(),
                    null);
        } catch (NumericalException failure) {
            return new Candidates(modelClass.name(), List.of(), failure.reason());
        }
    }

    public Fit best() {
        return clusters.get(0).fit();
    }
}
