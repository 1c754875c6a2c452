package org.pruval.report.content;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.pricing.AmericanPayoff;
import org.pruval.result.Result;

/** The method, in the words and with the settings of one run. */
public final class Methodology {
    private Methodology() {}

    public static Map<String, String> paragraphs(Result result) {
        ModelRiskSettings risk = result.settings().modelRisk();
        SimulationSettings simulation = result.settings().simulation();
        Map<String, String> text = new LinkedHashMap<>();
        text.put("The total", total(result));
        text.put("Price uncertainty and close-out", priceUncertainty(result));
        text.put("Other categories", otherCategories(result));
        text.put(
                "Model risk",
                result.underlyings().isEmpty()
                        ? "pruval priced no position of this run. Any model risk comes from the ranges and amounts in the bank's own files."
                        : modelRisk(result));
        if (!result.optionUnderlyings().isEmpty()) {
            text.put("Market data", marketData(risk));
            text.put("Models", models(result, risk));
            if (result.optionUnderlyings().stream().anyMatch(each -> each.surface() != null)) {
                text.put("Local volatility", localVolatility());
            }
            text.put("Weights", weights(result, risk));
            text.put("Pricing", pricing(simulation));
            if (result.optionUnderlyings().stream().anyMatch(each -> each.conventions() != null)
                    || result.briefs().stream().anyMatch(each -> AmericanPayoff.METHOD.equals(each.method()))) {
                text.put("Early exercise and dividends", shares());
            }
        }
        if (!result.underlyings().isEmpty()) {
            text.put("Model risk AVA", modelRiskAva(result, risk));
            text.put("Limits", limits(risk));
        }
        return text;
    }

    private static String total(Result result) {
        return "Under the core approach the total is the sum of the categories of Articles 9 to 17 and the fall-back of Article 7; under the simplified approach it is 0.1% of the fair values that count towards the threshold. "
                + "A booked reserve offsets only its own exposure and category, and each AVA is scaled by the share that reaches CET1. Price uncertainty, close-out costs and model risk, with their parts for unearned credit spreads "
                + "and for investing and funding costs, are aggregated by the annex's Method 1 or 2; model risk here by Method "
                + result.aggregation().method()
                + ". Operational risk is 10% of the first two, unless the advanced measurement approach covers it.";
    }

    private static String priceUncertainty(Result result) {
        String all =
                "Sensitivities are netted for each input. Price uncertainty is the loss at the 10% point of the input's plausible values, and the close-out cost is half the spread at its 90% point.";
        return result.underlyings().isEmpty()
                ? all
                : all
                        + " For options the inputs are spot and a grid of implied volatilities, each named by its expiry and by its strike in per cent; a path-dependent product has the Greeks of the European options that hedge it, plus what that hedge misses under Black-Scholes. A chain's bids and asks are exit prices, so they carry no further close-out cost. "
                        + "Where an exposure holds quoted options alone, the part of its model risk that lies between the mid and the exit price is taken off the price uncertainty. "
                        + "The priced positions' rate, dividend and exchange rate exposures are netted with the bank's own, where its inputs have prices for them.";
    }

    private static String otherCategories(Result result) {
        return "The regulation gives no formula for these. A position is concentrated if it takes over ten days to sell at "
                + Text.number(100 * result.settings().regulation().participation())
                + "% of daily volume; the AVA is the 90% loss of the longer exit, less that of ten days. Future administrative costs are the present value of a yearly cost, and early termination is a loss times its historical rate.";
    }

    private static String modelRisk(Result result) {
        return "Article 11(3) of Delegated Regulation (EU) 2016/101 asks for the point, within a range of plausible valuations from alternative models and "
                + "calibrations, at which the institution is 90% confident that it could exit. The range is built as in Montag and Persson (2015). This run uses "
                + Wording.confidence(result) + " confidence and the "
                + result.settings().regulation().jurisdiction().name() + " rules.";
    }

    private static String marketData(ModelRiskSettings risk) {
        return Text.format(
                "Quotes that are of another contract, expired, empty, crossed, stale or open to arbitrage at their bids and asks are set aside. Forwards and discount "
                        + "factors come from put-call parity, unless the run file gives them. The benchmark is at most %d quotes, out of the money where the chain has them, with strikes from %s to %s times spot and "
                        + "expiries from %s to %s years, spread evenly.",
                risk.benchmark().maxQuotes(),
                Text.number(risk.benchmark().moneyness().get(0)),
                Text.number(risk.benchmark().moneyness().get(1)),
                Text.number(risk.benchmark().years().get(0)),
                Text.number(risk.benchmark().years().get(1)));
    }

    private static String models(Result result, ModelRiskSettings risk) {
        return Text.format(
                "The classes for shares and indices are %s. Each that has parameters is fitted from many starts, by %s, and every distinct minimum is kept. %,d models a class are drawn %s.%s%s%s",
                Wording.list(risk.models().stream().map(ModelNames::explained).toList()),
                risk.loss() == null ? "maximum likelihood" : "the " + Names.of(risk.loss()) + " loss",
                risk.modelsPerClass(),
                drawing(risk),
                risk.parameters().isEmpty()
                        ? ""
                        : " Parameters fixed or bounded by the user: " + risk.parameters() + ".",
                risk.prior() == null
                        ? ""
                        : " The fits are penalised towards those of "
                                + risk.prior().run() + ", which also serve as the prior.",
                result.optionUnderlyings().stream()
                                .allMatch(each -> each.exoticQuotes().isEmpty())
                        ? ""
                        : " Quoted exotics count as further benchmarks.");
    }

    private static String localVolatility() {
        return "A smooth local volatility is fitted to the usable quotes of every expiry. Its implied surface, by Dupire's forward equation, is free of arbitrage. Up to 128 such surfaces differ where the quotes leave room: inside the spreads, "
                + "in the wings, and before and after the quoted expiries. Local-stochastic volatility adds Heston's variance, with a share of its volatility, the mixing, and a leverage function that refits each surface. Vanillas can tell neither the mixing nor the variance's correlation with the price, so both are drawn from a range.  "
                + "These classes fit by construction, so they have no evidence weight. They are plausible only as far as their simulated paths reprice the benchmark.";
    }

    private static String weights(Result result, ModelRiskSettings risk) {
        return Text.format(
                "Evidence weights are proportional to exp(−%s/2). They often give one class all the weight although others fit almost as well. "
                        + "Plausible weights therefore give an equal share to each kind of dynamics: local, mixed, stochastic and jumps. A class's share fades to nothing as its typical miss of the quotes (RMSE) nears the larger of %s times the best parametric class's and %s%% of spot. %s %s",
                risk.criterion().name(),
                Text.number(risk.plausible().rmseRatio()),
                Text.number(100 * risk.plausible().rmseOfSpot()),
                risk.weighting() == Weighting.PRUDENT
                        ? "Each exposure takes whichever of the two gives the lower prudent value."
                        : "This run uses the " + Names.of(risk.weighting()) + " weights.",
                result.optionUnderlyings().stream()
                        .limit(10)
                        .map(each -> Text.format(
                                "%s: %s likelihood, which counts the benchmark as %.0f independent quotes; an effective %.0f models by evidence and %.0f by plausible weights.",
                                each.name(),
                                Names.of(each.likelihood()),
                                requireNonNullElse(each.effectiveQuotes(), (double)
                                        each.benchmark().size()),
                                each.effectiveModels(),
                                each.effectivePlausibleModels()))
                        .collect(Collectors.joining(" ")));
    }

    private static String pricing(SimulationSettings simulation) {
        return "Vanillas and digitals are priced under every model by Fourier inversion, or on a surface by finite differences. A vanilla that the chain quotes is kept inside its bid and ask. Path-dependent "
                + "products are simulated in daily steps with control variates, all models on the same random numbers (seed "
                + simulation.seed() + "). "
                + (simulation.method() == SimulationSettings.Method.BRUTE_FORCE
                        ? "Every model is simulated. "
                        : "Each best fit is simulated with many paths; the other models' differences from it come from a surface fitted to a few of them. ")
                + (simulation.paths() != null
                        ? Text.format("The path count is fixed at %,d.", simulation.paths())
                        : Text.format(
                                "Paths are added until each AVA's standard error is at most the larger of %s%% of the AVA and %s%% of fair value.",
                                Text.number(100 * simulation.errorTarget().ofAva()),
                                Text.number(100 * simulation.errorTarget().ofFairValue())));
    }

    private static String shares() {
        return "An American quote's premium for early exercise is taken out under Black-Scholes, together with the rate and the forward, so the models are fitted to European prices. Such a quote is firm only for an American position. "
                + "An American position is the European option plus what early exercise gains, which is simulated under each class with a rule of exercise that is learnt on other paths. "
                + "A rule is never perfect, so that value is slightly low. A cash dividend lowers the price by its amount on its ex-date, in the forwards and in every path.";
    }

    private static String modelRiskAva(Result result, ModelRiskSettings risk) {
        return "An exposure's positions are netted under each model. Its prudent value PV is the "
                + Text.number(100 * (1 - risk.confidence()))
                + "% quantile of that signed value, which serves long and short positions alike. An exposure on several shares or indices is netted in their joint model set, where all take the same class; a part in rates is added to that. "
                + "Fair value FV is the booked one, else the booking model's, else the middle of a firm quote, else the mean by the evidence weights, and is taken after any model reserve when the AVA is measured. The gross values of the threshold and the templates are before it. A booked value above a firm quote is a mis-mark: it is deducted whole, and FV is then the exit price. The AVA is max(0, FV − PV). "
                + (result.aggregation().method() == 1
                        ? "Its total is the sum of (1 − a)(FV − PV)"
                        : "Its total is the sum of max(0, (FV − PV) − a(EV − PV)), where EV is the range's mean")
                + ", and a is the aggregation factor: " + Wording.aggregation(result)
                + ", from the regulation's annex.";
    }

    private static String limits(ModelRiskSettings risk) {
        return "The AVA measures disagreement among these models, not an error that they share: where no class is close to the truth, the prudent value is reached less often than the confidence level says. The standard errors are those of the simulation, for this model set. Options are priced at deterministic rates, and dividends are taken as certain."
                + (risk.models().contains("nig-cir")
                        ? " NIG-CIR matches today's forwards but no later ones, so it admits arbitrage. It is never plausible, and in this run it "
                                + (ModelFamilies.weighs("nig-cir", risk)
                                        ? "carries weight, as the settings ask."
                                        : "carries no weight: it is priced for the record.")
                        : "");
    }

    private static String drawing(ModelRiskSettings risk) {
        return switch (risk.sampler()) {
            case BOX ->
                "from a box around its minima, whose sides end where a model's weight falls to a thousandth of the fit's";
            case ELLIPSOID ->
                "from ellipsoids that follow the curvature at its minima, and are weighted so that they stand for the parameters' posterior";
            case MCMC ->
                "from the parameters' posterior, by " + risk.mcmc().chains() + " adaptive Metropolis-Hastings chains";
        };
    }
}
