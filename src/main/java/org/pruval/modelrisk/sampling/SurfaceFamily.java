package org.pruval.modelrisk.sampling;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Parallel;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Calibrator;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Likelihood;
import org.pruval.calibration.Loss;
import org.pruval.calibration.Posterior;
import org.pruval.calibration.Prior;
import org.pruval.calibration.SearchSpace;
import org.pruval.calibration.surface.SurfaceFit;
import org.pruval.calibration.surface.SurfaceFreedom;
import org.pruval.model.Dynamics;
import org.pruval.model.Model;
import org.pruval.model.local.LocalStochasticVol;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.model.local.SurfaceState;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.Models;
import org.pruval.model.parametric.Parameter;
import org.pruval.modelrisk.ModelRiskSettings;

/** The classes that take their European prices from a surface through the whole chain. Their members weigh the same. */
public final class SurfaceFamily implements ModelFamily {

    public static final SurfaceFamily LOCAL = new SurfaceFamily(false);
    public static final SurfaceFamily MIXED = new SurfaceFamily(true);

    /** Of equal weight and evenly spread, so many serve as well as a posterior's thousand. */
    private static final int MOST_MEMBERS = 128;

    private static final Parameter MIXING =
            new Parameter(LocalStochasticVol.MIXING, new Interval(0, 1), new Interval(0, 1), new Interval(0, 1));

    /** Heston's own bounds allow a variance that daily steps cannot follow. */
    private static final Map<String, List<Double>> BOUNDS =
            Map.of("kappa", List.of(1e-3, 20.0), "sigma", List.of(1e-3, 5.0));

    private final boolean mixed;

    private SurfaceFamily(boolean mixed) {
        this.mixed = mixed;
    }

    @Override
    public String name() {
        return mixed ? LocalStochasticVol.NAME : LocalVol.NAME;
    }

    @Override
    public Class<SurfaceState> stateType() {
        return SurfaceState.class;
    }

    @Override
    public Dynamics dynamics() {
        return mixed ? Dynamics.MIXED : Dynamics.LOCAL;
    }

    @Override
    public List<Parameter> parameters() {
        return mixed
                ? Stream.concat(Stream.of(MIXING), Heston.PARAMETERS.stream()).toList()
                : List.of();
    }

    @Override
    public boolean hasLikelihood() {
        return false;
    }

    @Override
    public String europeansOf() {
        return LocalVol.NAME;
    }

    @Override
    public Candidates calibrateEuropeans(CalibrationData data, ModelRiskSettings settings, long seed) {
        Members members = new Members(data, null);
        return new Candidates(name(), List.of(members.cluster(settings)), null, null, null);
    }

    @Override
    public Candidates calibrate(CalibrationData data, ModelRiskSettings settings, long seed) {
        MixedVariance variance = mixed
                ? MixedVariance.of(
                        data.benchmark(),
                        settings.parameters().getOrDefault("heston", Map.of()),
                        settings.parameters().getOrDefault(name(), Map.of()))
                : null;
        Members members = new Members(data, variance);
        // The more mixing, the harder a leverage is to find.
        List<Model> checked = (variance == null || variance.fixed()
                        ? Stream.of(members.centre())
                        : Stream.of(members.draws.at(0.99, 0.01), members.draws.at(0.99, 0.99)))
                .map(point -> members.state(point).model())
                .toList();
        return new Candidates(
                name(),
                List.of(members.cluster(settings)),
                null,
                Repricing.of(checked, data.benchmark(), seed, members.draws.miss()),
                null);
    }

    /** The variance that local-stochastic volatility takes: Heston's least squares fit, within these limits. */
    public static Map<String, Double> heston(Benchmark benchmark, Map<String, List<Double>> limits) {
        Map<String, List<Double>> all = new HashMap<>(BOUNDS);
        all.putAll(limits);
        Posterior posterior = new Posterior(
                new SearchSpace(Models.named("heston"), all),
                benchmark,
                Likelihood.GAUSSIAN,
                Prior.NONE,
                ExoticBenchmark.NONE);
        return new Calibrator(posterior, Loss.OLS).fit().get(0).parameters();
    }

    /** One calibration. */
    private static final class Members {
        final SurfaceDraws draws;
        private final CalibrationData data;
        private final @Nullable MixedVariance variance;
        private final SurfaceFit fit;
        private final SurfaceFreedom freedom;

        Members(CalibrationData data, @Nullable MixedVariance variance) {
            this.data = data;
            this.variance = variance;
            fit = new SurfaceFit(data.chain(), data.benchmark().curve());
            freedom = new SurfaceFreedom(fit);
            draws = new SurfaceDraws(
                    variance == null ? new Interval(0, 0) : variance.mixing(),
                    variance != null && variance.weakens(),
                    data.exotics(),
                    point -> state(point).model());
        }

        SurfaceDraws.Point centre() {
            return draws.centre(variance == null ? 0 : variance.home());
        }

        /** Prices bend in the mixing m, and the weakening w acts through it, so their products are coordinates too. */
        SurfaceState state(SurfaceDraws.Point point) {
            double m = point.mixing();
            double mw = m * point.weakening();
            Surface surface = freedom.at(point.factors());
            return variance == null
                    ? new SurfaceState(surface, null, freedom.coordinates(point.factors()))
                    : new SurfaceState(
                            surface,
                            LocalStochasticVol.Variance.of(variance.parameters(point), m),
                            MathArrays.concatenate(
                                    freedom.coordinates(point.factors()),
                                    new double[] {m, m * m, m * m * m, mw, m * mw, mw * mw}));
        }

        Candidates.Cluster cluster(ModelRiskSettings settings) {
            int count = Math.min(MOST_MEMBERS, settings.modelsPerClass());
            List<SurfaceDraws.Point> points = count == 1 ? List.of(centre()) : draws.draw(count);
            SurfaceDraws.Point best = centre();
            Map<String, Interval> region = new LinkedHashMap<>();
            if (variance != null) {
                Stream.concat(Stream.of(best), points.stream())
                        .map(variance::parameters)
                        .forEachOrdered(parameters -> parameters.forEach((name, value) -> region.merge(
                                name,
                                new Interval(value, value),
                                (old, one) -> new Interval(Math.min(old.low(), value), Math.max(old.high(), value)))));
            }
            SurfaceState centre = variance != null && variance.weakens()
                    ? state(best).withPivot(state(draws.at(0.5, 0.5)))
                    : state(best);
            return new Candidates.Cluster(
                    describe(centre.model(), variance == null ? Map.of() : variance.parameters(best)),
                    centre,
                    region,
                    Parallel.map(points.size(), i -> new Candidates.Draw(state(points.get(i)), 0)));
        }

        private Fit describe(Model centre, Map<String, Double> parameters) {
            Benchmark benchmark = data.benchmark();
            double[] prices = benchmark.prices(centre);
            double[] exotic = data.exotics().prices(centre);
            Map<String, Double> byId = new LinkedHashMap<>();
            IntStream.range(0, exotic.length)
                    .forEach(i -> byId.put(data.exotics().quotes().get(i).id(), exotic[i]));
            return new Fit(
                    parameters,
                    0,
                    0,
                    benchmark.rmse(prices),
                    benchmark.insideSpread(prices),
                    fit.converged(),
                    List.of(),
                    List.of(),
                    byId);
        }
    }
}
