package org.pruval.modelrisk;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.calibration.Likelihood;
import org.pruval.calibration.Loss;
import org.pruval.calibration.Prior;
import org.pruval.market.BenchmarkRule;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Parameter;

/**
 * The run file's {@code modelRisk} section.
 *
 * @param parameters by class and parameter: one number fixes it, and two bound it
 * @param tail of the price distribution, for PER and MSR
 * @param loss null fits by the likelihood
 * @param likelihood null is the correlated one
 */
public record ModelRiskSettings(
        @NotEmpty List<String> models,
        BenchmarkRule benchmark,
        Map<String, Map<String, List<Double>>> parameters,
        @Nullable PriorSettings prior,
        @Nullable Loss loss,
        @Nullable Likelihood likelihood,
        Criterion criterion,
        Sampler sampler,
        Chains mcmc,
        @Min(1) @Max(100_000) int modelsPerClass,
        Weighting weighting,
        Plausibility plausible,

        @DecimalMin(value = "0.5", message = "must be at least 0.5")
        @DecimalMax(value = "1", inclusive = false, message = "must be a decimal below 1, such as 0.90")
        double confidence,

        @Positive @DecimalMax(value = "0.5", message = "must be a decimal of at most 0.5, such as 0.05")
        double tail,

        @Nullable HoldOutSettings holdOut) {

    /** The first release had no hold-out check, and its results no such setting. */
    @Override
    public HoldOutSettings holdOut() {
        return requireNonNullElse(holdOut, HoldOutSettings.OFF);
    }

    public static final ModelRiskSettings DEFAULT = new ModelRiskSettings(
            List.of("black-scholes", "heston", "bates", "nig-cir", "nig-sv", "local-vol", "local-stochastic-vol"),
            BenchmarkRule.DEFAULT,
            Map.of(),
            null,
            null,
            null,
            Criterion.AIC,
            Sampler.ELLIPSOID,
            Chains.DEFAULT,
            1000,
            Weighting.PRUDENT,
            Plausibility.DEFAULT,
            0.90,
            0.05,
            HoldOutSettings.DEFAULT);

    /** @param steps of each chain, at first: they are lengthened until they converge */
    public record Chains(
            @Min(2) @Max(64) int chains,
            @Min(100) @Max(100_000) int steps) {
        public static final Chains DEFAULT = new Chains(4, 1500);
    }

    /**
     * @param run an earlier run's folder, or its result.json
     * @param width each parameter's deviation as a share of its earlier size; by default 0.25
     * @param deviations by class and parameter, in place of that
     */
    public record PriorSettings(
            @NotBlank String run,
            @Nullable @Positive Double width,
            @Nullable Map<String, Map<String, Double>> deviations) {
        public Map<String, Map<String, Double>> deviationsGiven() {
            return requireNonNullElse(deviations, Map.of());
        }

        public Prior around(ModelClass modelClass, double[] earlier) {
            Map<String, Double> given = deviationsGiven().getOrDefault(modelClass.name(), Map.of());
            return new Prior(
                    earlier,
                    IntStream.range(0, earlier.length)
                            .mapToDouble(i -> {
                                Parameter parameter = modelClass.parameters().get(i);
                                return given.getOrDefault(
                                        parameter.name(),
                                        requireNonNullElse(width, 0.25) * parameter.scale(earlier[i]));
                            })
                            .toArray());
        }
    }

    /** A class is plausible if its price RMSE is within either limit: a multiple of the best parametric class's, or a share of spot. */
    public record Plausibility(
            @DecimalMin("1") double rmseRatio,
            @PositiveOrZero double rmseOfSpot) {
        public static final Plausibility DEFAULT = new Plausibility(3, 0.001);
    }

    public Likelihood likelihoodInUse() {
        return requireNonNullElse(likelihood, Likelihood.CORRELATED);
    }

    /** With at most so many models a class. */
    public ModelRiskSettings withAtMost(int count) {
        return new ModelRiskSettings(
                models,
                benchmark,
                parameters,
                prior,
                loss,
                likelihood,
                criterion,
                sampler,
                mcmc,
                Math.min(count, modelsPerClass),
                weighting,
                plausible,
                confidence,
                tail,
                holdOut);
    }

    /** See the coverage table of docs/measurements.md. */
    public void warnOfCoverage(Problems problems) {
        if (sampler == Sampler.BOX) {
            problems.warning(
                    "under-coverage",
                    "the box sampler is known to under-cover: in simulated markets the true value fell below the prudent value far more often than the confidence level allows. Use sampler: ellipsoid.");
        }
        if (weighting != Weighting.PRUDENT) {
            problems.warning(
                    "under-coverage",
                    "the " + Names.of(weighting)
                            + " weighting alone is known to under-cover in simulated markets. Use weighting: prudent.");
        }
    }
}
