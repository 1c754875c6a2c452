package org.pruval.input.runfile;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.calibration.Loss;
import org.pruval.model.parametric.Parameter;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.ModelFamily;
import org.pruval.product.Position;

/** The checks of {@code modelRisk} that look at more than one value. */
public final class SettingsCheck {
    private SettingsCheck() {}

    /** @param at the problems of a key under {@code modelRisk} */
    public static void models(ModelRiskSettings settings, Function<String, Problems> at) {
        List<String> models = settings.models();
        models.stream()
                .filter(name -> ModelFamilies.find(name).isEmpty())
                .forEach(name -> at.apply("models")
                        .error(
                                "unknown-model",
                                "unknown model '" + name + "'. " + Names.suggest(name, ModelFamilies.names())));
        if (Set.copyOf(models).size() < models.size()) {
            at.apply("models")
                    .error(
                            "duplicate-model",
                            "a model is listed twice, which would double its weight. List each once.");
        }
        byParameter(settings.parameters(), settings, at.apply("parameters"), (parameter, limits) -> {
            if (limits.isEmpty() || limits.size() > 2 || limits.get(0) > limits.get(limits.size() - 1)) {
                return "Give one number to fix it, or [low, high] to bound it.";
            }
            return limits.stream().allMatch(parameter.domain()::contains) ? null : "The model is not defined there.";
        });
        if (settings.holdOut().moneyness().get(0)
                >= settings.holdOut().moneyness().get(1)) {
            at.apply("holdOut")
                    .error(
                            "bad-value",
                            "holdOut.moneyness does not rise. Give the lowest strike over spot, then the highest.");
        }
        if (settings.prior() != null) {
            settings.prior().deviationsGiven().keySet().stream()
                    .filter(model -> !ModelFamilies.hasLikelihood(model))
                    .forEach(model ->
                            at.apply("prior").error("bad-value", model + " takes no prior. Remove its deviations."));
            byParameter(
                    settings.prior().deviationsGiven(),
                    settings,
                    at.apply("prior"),
                    (parameter, deviation) -> deviation > 0 ? null : "Give a positive deviation.");
        }
    }

    public static void spreads(ModelRiskSettings settings, String underlying, Function<String, Problems> at) {
        String lack = " needs bids and asks, and " + underlying + "'s chain has none. ";
        if (settings.likelihood() != null && settings.likelihood().needsSpreads()) {
            at.apply("likelihood")
                    .error(
                            "needs-spreads",
                            Names.of(settings.likelihood()) + lack + "Use gaussian, implied-vol or surface-integral.");
        }
        if (settings.loss() == Loss.WLS) {
            at.apply("loss").error("needs-spreads", "wls" + lack + "Use ols, relative or implied-vol.");
        }
    }

    private interface Rule<T> {
        /** The fix; null if the value is right. */
        @Nullable
        String check(Parameter parameter, T value);
    }

    private static <T> void byParameter(
            Map<String, Map<String, T>> given, ModelRiskSettings settings, Problems problems, Rule<T> rule) {
        given.forEach((model, values) -> {
            if (!settings.models().contains(model)) {
                problems.error(
                        "unknown-model",
                        "'" + model + "' is not among the run's models. "
                                + (ModelFamilies.find(model).isPresent()
                                        ? "Add it to modelRisk.models, or remove it here."
                                        : Names.suggest(model, ModelFamilies.names())));
                return;
            }
            List<Parameter> known =
                    ModelFamilies.find(model).map(ModelFamily::parameters).orElse(null);
            if (known != null && known.isEmpty()) {
                problems.error("bad-value", model + " has no parameters to set. Remove them.");
            } else if (known != null) {
                List<String> names = known.stream().map(Parameter::name).toList();
                values.forEach((name, value) -> {
                    String fix = names.contains(name)
                            ? rule.check(known.get(names.indexOf(name)), value)
                            : "There is no such parameter. " + Names.suggest(name, names);
                    if (fix != null) {
                        problems.error("bad-value", model + "." + name + " is " + value + ". " + fix);
                    }
                });
            }
        });
    }

    /** Says where a class that admits arbitrage sets a figure. */
    public static void martingales(ModelRiskSettings settings, List<Position> options, Problems problems) {
        for (String model : settings.models()) {
            if (options.isEmpty() || ModelFamilies.martingale(model)) {
                continue;
            }
            String flaw = model + " admits arbitrage, which distorts barriers and Asians, yet it ";
            List<Position> booked = Views.where(
                    options, position -> position.fairValue() == null && model.equals(position.bookingModel()));
            if (ModelFamilies.weighs(model, settings)) {
                problems.warning(
                        "arbitrage-model",
                        flaw
                                + "carries weight in this run's fair and prudent values. List nig-sv among the models, with weighting: prudent.");
            } else if (!booked.isEmpty()) {
                problems.warning(
                        "arbitrage-model",
                        flaw + "sets the fair value of " + Text.count(booked.size(), "position") + ", such as "
                                + booked.get(0).id() + ", as the booking model. Book in nig-sv instead.");
            }
        }
    }
}
