package org.pruval.modelrisk;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Likelihood;
import org.pruval.calibration.Loss;
import org.pruval.market.BenchmarkRule;

/**
 * The run file's {@code modelRisk} section.
 *
 * @param loss null fits by the likelihood
 * @param likelihood null is flat-top where the quotes have spreads, else Gaussian
 */
public record ModelRiskSettings(
        @NotEmpty List<String> models,
        BenchmarkRule benchmark,
        @Nullable Loss loss,
        @Nullable Likelihood likelihood,
        Criterion criterion,
        Sampler sampler,
        @Min(1) @Max(100_000) int modelsPerClass,
        Weighting weighting,
        Plausibility plausible,

        @DecimalMin(value = "0.5", message = "must be at least 0.5")
        @DecimalMax(value = "1", inclusive = false, message = "must be a decimal below 1, such as 0.90")
        double confidence) {

    public static final ModelRiskSettings DEFAULT = new ModelRiskSettings(
            List.of("black-scholes", "heston", "bates", "nig-cir"),
            BenchmarkRule.DEFAULT,
            null,
            null,
            Criterion.AIC,
            Sampler.BOX,
            1000,
            Weighting.PRUDENT,
            Plausibility.DEFAULT,
            0.90);

    /** A class is plausible if its price RMSE is within either limit: a multiple of the best class's, or a share of spot. */
    public record Plausibility(
            @DecimalMin("1") double rmseRatio,
            @PositiveOrZero double rmseOfSpot) {
        public static final Plausibility DEFAULT = new Plausibility(3, 0.001);

        double limit(double bestRmse, double spot) {
            return Math.max(rmseRatio * bestRmse, rmseOfSpot * spot);
        }
    }

    public Likelihood likelihoodFor(Benchmark benchmark) {
        return likelihood != null ? likelihood : benchmark.hasSpreads() ? Likelihood.FLAT_TOP : Likelihood.GAUSSIAN;
    }
}
