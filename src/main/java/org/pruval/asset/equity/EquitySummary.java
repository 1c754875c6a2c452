package org.pruval.asset.equity;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.calibration.Fit;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.UnderlyingResult.BenchmarkQuote;
import org.pruval.result.UnderlyingResult.ClassResult;
import org.pruval.result.fit.FitResult;
import org.pruval.result.fit.RejectedQuote;
import org.pruval.result.fit.SamplingResult;

/** An underlying's part of the result, and the warnings about its fits. */
final class EquitySummary {

    /** A best fit that misses by more than this share of spot is a poor basis for any value. */
    private static final double POOR_FIT = 0.003;

    private EquitySummary() {}

    static UnderlyingResult of(
            String name,
            Market market,
            List<ExoticQuote> exotics,
            List<Candidates> calibrations,
            ModelSet set,
            ModelRiskSettings settings,
            Problems problems) {
        Benchmark benchmark = new Benchmark(market.benchmark(), market.curve());
        Map<String, Long> reasons = new LinkedHashMap<>();
        Market.countByReason(market.rejections()).forEach((reason, count) -> reasons.put(Names.of(reason), count));
        Map<String, Candidates> byModel =
                calibrations.stream().collect(Collectors.toMap(Candidates::model, candidates -> candidates));
        UnderlyingResult result = new UnderlyingResult(
                name,
                market.curve().spot(),
                new UnderlyingResult.Quotes(
                        market.quotes().size() + market.rejections().size(),
                        market.quotes().size(),
                        market.rejections().size(),
                        benchmark.size(),
                        reasons),
                market.curve().points().stream()
                        .map(point -> new UnderlyingResult.Forward(
                                point.years(),
                                point.forward(),
                                point.discount(),
                                -FastMath.log(point.discount()) / point.years()))
                        .toList(),
                settings.likelihoodFor(benchmark),
                set.effectiveModels(ModelSet.Member::evidence),
                set.effectiveModels(ModelSet.Member::plausible),
                quotes(benchmark, set),
                exotics.stream().map(quote -> fitted(quote, set)).toList(),
                set.classes().stream()
                        .map(weighted -> describe(weighted, requireNonNull(byModel.get(weighted.model()))))
                        .toList(),
                market.rejections().stream().map(RejectedQuote::of).toList(),
                null,
                null);
        warn(result, calibrations, settings, problems.about(name));
        return result;
    }

    private static List<BenchmarkQuote> quotes(Benchmark benchmark, ModelSet set) {
        Map<String, double[]> fitted = new LinkedHashMap<>();
        set.classes().forEach(weighted -> fitted.put(weighted.model(), benchmark.prices(weighted.bestModel())));
        return IntStream.range(0, benchmark.size())
                .mapToObj(i -> {
                    Quote quote = benchmark.quotes().get(i);
                    Map<String, Double> prices = new LinkedHashMap<>();
                    Map<String, Double> vols = new LinkedHashMap<>();
                    fitted.forEach((model, all) -> {
                        prices.put(model, all[i]);
                        vols.put(model, benchmark.impliedVol(i, all[i], 0));
                    });
                    return new BenchmarkQuote(
                            quote.row(),
                            quote.type(),
                            quote.strike(),
                            quote.years(),
                            quote.bid(),
                            quote.ask(),
                            benchmark.impliedVol(i, quote.bid(), 0),
                            benchmark.impliedVol(i, quote.ask(), 0),
                            prices,
                            vols);
                })
                .toList();
    }

    private static UnderlyingResult.ExoticFit fitted(ExoticQuote quote, ModelSet set) {
        Map<String, Double> prices = new LinkedHashMap<>();
        set.classes()
                .forEach(weighted -> Optional.ofNullable(
                                weighted.best().exoticPrices().get(quote.id()))
                        .ifPresent(price -> prices.put(weighted.model(), price)));
        return new UnderlyingResult.ExoticFit(quote.id(), quote.bid(), quote.ask(), prices);
    }

    private static ClassResult describe(ModelSet.WeightedClass weighted, Candidates candidates) {
        Fit best = weighted.best();
        return new ClassResult(
                weighted.model(),
                best.parameters(),
                best.rmse(),
                best.insideSpread(),
                best.logLikelihood(),
                weighted.criterion(),
                weighted.weight(),
                weighted.plausible() && ModelFamilies.martingale(weighted.model()),
                Math.min(
                        1,
                        weighted.members()
                                .mapToDouble(ModelSet.Member::plausible)
                                .sum()),
                weighted.members().count(),
                candidates.sampling() == null ? null : SamplingResult.of(candidates.sampling()),
                candidates.clusters().stream().map(EquitySummary::minimum).toList());
    }

    private static UnderlyingResult.Minimum minimum(Candidates.Cluster cluster) {
        Map<String, FitResult.Range> region = new LinkedHashMap<>();
        cluster.region().forEach((parameter, range) -> region.put(parameter, FitResult.Range.of(range)));
        return new UnderlyingResult.Minimum(FitResult.of(cluster.fit()), region);
    }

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

    private static void warn(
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
        double rmse = result.classes().stream()
                .filter(fitted -> ModelFamilies.weighs(fitted.model(), settings))
                .mapToDouble(ClassResult::rmse)
                .min()
                .orElse(0);
        if (rmse > POOR_FIT * result.spot()) {
            problems.warning(
                    "poor-fit",
                    Text.format(
                            "even the best model misses the quotes by %.2f%% of spot. Check the chain: the AVA does not cover an error that all models share.",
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
}
