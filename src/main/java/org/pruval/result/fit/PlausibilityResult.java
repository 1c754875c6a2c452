package org.pruval.result.fit;

import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.model.Dynamics;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.Repricing;
import org.pruval.modelrisk.weighting.Plausibility;

/**
 * Why a class has its plausible weight.
 *
 * @param rmseLimit the price RMSE at which a class stops counting
 * @param fade from 1, for a class that counts in full, to 0
 * @param simulatedRmse for a class on a surface: of the benchmark's simulated prices, which have {@code simulationError}
 * @param reason why it does not count in full
 */
public record PlausibilityResult(
        Dynamics dynamics,
        double rmseLimit,
        double fade,
        @Nullable Double simulatedRmse,
        @Nullable Double simulationError,
        @Nullable String reason) {

    public static PlausibilityResult of(Plausibility source) {
        Repricing repricing = source.standing().repricing();
        return new PlausibilityResult(
                ModelFamilies.dynamics(source.standing().model()),
                source.limit(),
                source.fade(),
                repricing == null ? null : repricing.simulatedRmse(),
                repricing == null ? null : repricing.standardError(),
                reason(source));
    }

    private static @Nullable String reason(Plausibility source) {
        Plausibility.Standing standing = source.standing();
        Repricing repricing = standing.repricing();
        if (!ModelFamilies.martingale(standing.model())) {
            return "it admits arbitrage";
        }
        if (source.fade() == 1) {
            return null;
        }
        if (repricing != null
                && Repricing.exoticFade(repricing.exoticMiss()) < 1
                && standing.error() < source.limit()) {
            return Text.format("it misses the exotic quotes by %.1f deviations", repricing.exoticMiss());
        }
        return Text.format(
                "%s the benchmark by %.3g, %s the limit of %.3g",
                standing.error() > standing.rmse() ? "its simulated prices miss" : "it misses",
                standing.error(),
                standing.error() >= source.limit() ? "beyond" : "over half",
                source.limit());
    }
}
