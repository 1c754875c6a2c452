package org.pruval.asset.equity;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.calibration.Fit;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.UnderlyingResult.ClassResult;
import org.pruval.result.fit.HoldOutResult;
import org.pruval.result.fit.PlausibilityResult;
import org.pruval.result.fit.SamplingResult;

/** What is doubtful in an underlying's fits. */
final class FitWarnings {
    /** A best fit that misses by more than this share of spot is a poor basis for any value. */
    private static final double POOR_FIT = 0.003;

    private FitWarnings() {}

    private static void warnOfSample(ClassResult fitted, Problems problems) {
        SamplingResult sampling = fitted.sampling();
        if (sampling != null && !sampling.converged()) {
            problems.warning(
                    "sampler-not-converged",
                    sampling.rHat() != null
                            ? Text.format(
                                    "%s's Markov chains have not converged (R-hat %.2f, effective sample size %.0f), so its range is unreliable. Raise modelRisk.mcmc.steps, or bound its loose parameters.",
                                    fitted.model(), sampling.rHat(), sampling.effectiveSize())
                            : Text.format(
                                    "%s's posterior is far from an ellipsoid (effective sample size %.0f), so its range is unreliable. Use sampler: mcmc, or bound its loose parameters.",
                                    fitted.model(), sampling.effectiveSize()));
        }
        List<String> loose = fitted.minima().get(0).fit().unidentified();
        if (!loose.isEmpty()) {
            problems.warning(
                    "not-identified",
                    "the quotes do not identify " + fitted.model() + "'s " + String.join(", ", loose)
                            + ". Add expiries or exotic quotes, or fix or bound them under modelRisk.parameters.");
        }
    }

    static void warn(
            UnderlyingResult result, List<Candidates> calibrations, ModelRiskSettings settings, Problems problems) {
        for (Candidates candidates : calibrations) {
            if (candidates.failure() != null) {
                problems.warning(
                        "fit-failed",
                        candidates.model() + " could not be fitted and is left out of the model set: "
                                + candidates.failure() + ".");
                continue;
            }
            Fit best = candidates.best();
            best.onBound()
                    .forEach(parameter -> problems.warning(
                            "parameter-on-bound",
                            Text.format(
                                    "%s's %s is on a bound of the search, at %s. The quotes ask for more than the model, or a bound that was set, allows.",
                                    candidates.model(),
                                    parameter,
                                    Text.number(requireNonNull(best.parameters().get(parameter))))));
            if (!best.converged()) {
                problems.warning(
                        "fit-not-converged",
                        candidates.model()
                                + "'s fit was still improving when the search stopped. Its weight may be too low.");
            }
        }
        warnOfSurfaces(result, problems);
        warnOfHoldOut(result.holdOut(), settings, problems);
        result.classes().stream()
                .filter(fitted -> fitted.models() > 0)
                .forEach(fitted -> warnOfSample(fitted, problems));
        for (UnderlyingResult.ExoticFit quote : result.exoticQuotes()) {
            double spread = quote.ask() - quote.bid();
            if (quote.prices().values().stream()
                    .allMatch(price -> price < quote.bid() - spread || price > quote.ask() + spread)) {
                problems.warning(
                        "exotic-missed",
                        "no class comes within a spread of the exotic quote " + quote.id()
                                + ", which then decides the evidence weights. Check it against the chain.");
            }
        }
        // The class that sets the fair value.
        double rmse = result.classes().stream()
                .filter(fitted -> fitted.weight() > 0)
                .mapToDouble(ClassResult::rmse)
                .min()
                .orElse(0);
        if (rmse > POOR_FIT * result.spot()) {
            problems.warning(
                    "poor-fit",
                    Text.format(
                            "even the best model with evidence weight misses the quotes by %.2f%% of spot. Check the chain: the AVA does not cover an error that all models share.",
                            100 * rmse / result.spot()));
        }
        if (!result.classes().isEmpty() && result.effectiveModels() < ModelSet.FEW_MODELS) {
            problems.warning(
                    "few-models",
                    Text.format(
                            "the evidence weights rest on an effective %.1f models, so their quantile is coarse. Raise modelRisk.modelsPerClass.",
                            result.effectiveModels()));
        }
    }

    private static void warnOfSurfaces(UnderlyingResult result, Problems problems) {
        for (ClassResult fitted : result.classes()) {
            PlausibilityResult standing = requireNonNull(fitted.plausibility());
            if (standing.simulatedRmse() != null && standing.reason() != null) {
                problems.warning(
                        "not-repriced",
                        fitted.model() + (fitted.plausible() ? " has less weight: " : " is not plausible: ")
                                + standing.reason() + ". Check the quotes"
                                + (fitted.parameters().isEmpty()
                                        ? "."
                                        : ", or bound its mixing under modelRisk.parameters."));
            }
        }
    }

    private static void warnOfHoldOut(@Nullable HoldOutResult check, ModelRiskSettings settings, Problems problems) {
        if (check != null && Boolean.FALSE.equals(check.passed())) {
            problems.warning(
                    "hold-out",
                    Text.format(
                            "fitted without its outer quotes, the range held %.0f%% of them for a buyer and %.0f%% for a seller, where %.0f%% is claimed. The AVA of what lies beyond the quoted strikes and expiries may be too low.",
                            100 * requireNonNull(check.buyer()),
                            100 * requireNonNull(check.seller()),
                            100 * settings.confidence()));
        }
    }
}
