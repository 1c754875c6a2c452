package org.pruval.modelrisk.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.NumericalException;
import org.pruval.calibration.Calibrator;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Posterior;
import org.pruval.calibration.SearchSpace;
import org.pruval.kernel.Shocks;
import org.pruval.model.parametric.ModelClass;
import org.pruval.modelrisk.Distribution;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.Weights;

/**
 * One class's calibration: the models drawn around each of its minima, the best minimum first.
 *
 * @param sampling null for the box, and where every parameter is fixed
 * @param failure why there are no models
 */
public record Candidates(
        String model,
        List<Cluster> clusters,
        @Nullable Sampling sampling,
        @Nullable String failure) {

    /** @param region each parameter's side of the box, or else the range of its draws */
    public record Cluster(Fit fit, Map<String, Interval> region, List<Draw> draws) {}

    /**
     * @param logWeight its share of the class's likelihood, as a logarithm. That likelihood is the mean over the box, or
     *     else the best fit's, so it does not depend on the number of draws.
     */
    public record Draw(double[] values, double logWeight) {}

    public static Candidates of(
            ModelClass modelClass, CalibrationData evidence, ModelRiskSettings settings, long seed) {
        try {
            Calibrator calibrator = new Calibrator(evidence.posterior(modelClass, settings), settings.loss());
            List<Fit> fits = calibrator.fit();
            return settings.weighs(modelClass.name())
                    ? around(fits, calibrator.posterior(), settings, seed)
                    : forTheRecord(fits, modelClass);
        } catch (NumericalException failure) {
            return new Candidates(modelClass.name(), List.of(), null, failure.reason());
        }
    }

    /** A class that gets no weight needs no draws but its fits. */
    private static Candidates forTheRecord(List<Fit> fits, ModelClass modelClass) {
        return new Candidates(
                modelClass.name(),
                fits.stream()
                        .map(fit -> new Cluster(
                                fit,
                                ranges(fit, List.of(), modelClass),
                                List.of(new Draw(modelClass.values(fit.parameters()), fit.logLikelihood()))))
                        .toList(),
                null,
                null);
    }

    public static Candidates around(List<Fit> fits, Posterior posterior, ModelRiskSettings settings, long seed) {
        ModelClass modelClass = posterior.space().modelClass();
        int count = posterior.space().dimension() == 0 ? 1 : settings.modelsPerClass();
        if (settings.sampler() == Sampler.BOX || count == 1) {
            Box box = new Box(posterior, fits.get(0));
            int each = Math.max(1, count / fits.size());
            return new Candidates(
                    modelClass.name(),
                    fits.stream()
                            .map(fit -> box.around(fit, each, each * fits.size()))
                            .toList(),
                    null,
                    null);
        }
        List<double[]> minima =
                fits.stream().map(fit -> modelClass.values(fit.parameters())).toList();
        Sample sample = settings.sampler() == Sampler.ELLIPSOID
                ? new Ellipsoid(posterior, minima).sample(count)
                : new Mcmc(
                                posterior,
                                minima,
                                settings.mcmc().chains(),
                                Shocks.key(seed, modelClass.name().hashCode()))
                        .sample(settings.mcmc().steps(), count);
        return new Candidates(
                modelClass.name(), byNearestMinimum(sample, fits, posterior.space()), sample.quality(), null);
    }

    private static List<Cluster> byNearestMinimum(Sample sample, List<Fit> fits, SearchSpace space) {
        ModelClass modelClass = space.modelClass();
        List<double[]> centres = fits.stream()
                .map(fit -> space.unit(modelClass.values(fit.parameters())))
                .toList();
        List<List<Draw>> draws =
                fits.stream().<List<Draw>>map(fit -> new ArrayList<>()).toList();
        for (int i = 0; i < sample.points().size(); i++) {
            double[] point = sample.points().get(i);
            if (sample.weights()[i] > 0) {
                int nearest = centres.indexOf(Collections.min(
                        centres, Comparator.comparingDouble(centre -> MathArrays.distance(centre, point))));
                draws.get(nearest)
                        .add(new Draw(
                                space.values(point), fits.get(0).logLikelihood() + FastMath.log(sample.weights()[i])));
            }
        }
        return IntStream.range(0, fits.size())
                .mapToObj(i -> new Cluster(fits.get(i), ranges(fits.get(i), draws.get(i), modelClass), draws.get(i)))
                .toList();
    }

    /** The central 99% of the weight. */
    private static Map<String, Interval> ranges(Fit fit, List<Draw> draws, ModelClass modelClass) {
        List<Draw> shown = draws.isEmpty() ? List.of(new Draw(modelClass.values(fit.parameters()), 0)) : draws;
        double[] weights =
                Weights.normalised(shown.stream().mapToDouble(Draw::logWeight).toArray());
        Map<String, Interval> ranges = new LinkedHashMap<>();
        for (String name : modelClass.parameterNames()) {
            Distribution values = new Distribution(
                    shown.stream()
                            .mapToDouble(draw -> draw.values()[ranges.size()])
                            .toArray(),
                    weights);
            ranges.put(name, new Interval(values.quantile(0.005), values.quantile(0.995)));
        }
        return ranges;
    }

    public Fit best() {
        return clusters.get(0).fit();
    }
}
