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
import org.pruval.base.Interval;
import org.pruval.calibration.Calibrator;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Posterior;
import org.pruval.calibration.SearchSpace;
import org.pruval.kernel.Shocks;
import org.pruval.model.Dynamics;
import org.pruval.model.ModelState;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Parameter;
import org.pruval.model.parametric.ParameterVector;
import org.pruval.modelrisk.Distribution;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.Weights;
import org.pruval.modelrisk.sampling.Candidates.Cluster;
import org.pruval.modelrisk.sampling.Candidates.Draw;

/** A class with a parameter vector: it is fitted by search, and models are drawn around each minimum. */
public record ParametricFamily(ModelClass modelClass) implements ModelFamily {
    @Override
    public String name() {
        return modelClass.name();
    }

    @Override
    public Class<ParameterVector> stateType() {
        return ParameterVector.class;
    }

    @Override
    public Dynamics dynamics() {
        return modelClass.dynamics();
    }

    @Override
    public List<Parameter> parameters() {
        return modelClass.parameters();
    }

    @Override
    public boolean martingale() {
        return modelClass.martingale();
    }

    @Override
    public Candidates calibrate(CalibrationData data, ModelRiskSettings settings, long seed) {
        Calibrator calibrator = new Calibrator(data.posterior(modelClass, settings), settings.loss());
        List<Fit> fits = calibrator.fit();
        return ModelFamilies.weighs(name(), settings)
                ? around(fits, calibrator.posterior(), settings, seed)
                : forTheRecord(fits);
    }

    /** A class that gets no weight needs no draws but its fits. */
    private Candidates forTheRecord(List<Fit> fits) {
        return new Candidates(
                name(),
                fits.stream()
                        .map(fit -> cluster(fit, List.of(new Draw(state(fit), fit.logLikelihood()))))
                        .toList(),
                null,
                null,
                null);
    }

    private ModelState state(Fit fit) {
        return modelClass.state(modelClass.values(fit.parameters()));
    }

    public Candidates around(List<Fit> fits, Posterior posterior, ModelRiskSettings settings, long seed) {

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
                modelClass.name(), byNearestMinimum(sample, fits, posterior.space()), sample.quality(), null, null);
    }

    private List<Cluster> byNearestMinimum(Sample sample, List<Fit> fits, SearchSpace space) {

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
                                modelClass.state(space.values(point)),
                                fits.get(0).logLikelihood() + FastMath.log(sample.weights()[i])));
            }
        }
        return IntStream.range(0, fits.size())
                .mapToObj(i -> cluster(fits.get(i), draws.get(i)))
                .toList();
    }

    /** Its region is the central 99% of the weight. */
    private Cluster cluster(Fit fit, List<Draw> draws) {
        List<Draw> shown = draws.isEmpty() ? List.of(new Draw(state(fit), 0)) : draws;
        double[] weights =
                Weights.normalised(shown.stream().mapToDouble(Draw::logWeight).toArray());
        Map<String, Interval> ranges = new LinkedHashMap<>();
        for (String name : modelClass.parameterNames()) {
            Distribution values = new Distribution(
                    shown.stream()
                            .mapToDouble(draw -> draw.state().coordinates()[ranges.size()])
                            .toArray(),
                    weights);
            ranges.put(name, new Interval(values.quantile(0.005), values.quantile(0.995)));
        }
        return new Cluster(fit, state(fit), ranges, draws);
    }
}
