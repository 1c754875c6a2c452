package org.pruval.asset.equity;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.calibration.Fit;
import org.pruval.contract.Exercise;
import org.pruval.contract.Schedule;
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
import org.pruval.result.fit.HoldOutResult;
import org.pruval.result.fit.PlausibilityResult;
import org.pruval.result.fit.RejectedQuote;
import org.pruval.result.fit.SamplingResult;

/** An underlying's part of the result. */
final class EquitySummary {
    private EquitySummary() {}

    static UnderlyingResult of(
            EquitySteps.Basis basis, List<Candidates> calibrations, EquitySteps.Weighing weighing, Problems problems) {
        Market market = basis.market();
        ModelRiskSettings settings = basis.settings();
        ModelSet set = weighing.set();
        Benchmark benchmark = basis.benchmark();
        Map<String, Long> reasons = new LinkedHashMap<>();
        Market.countByReason(market.rejections()).forEach((reason, count) -> reasons.put(Names.of(reason), count));
        Map<String, Candidates> byModel =
                calibrations.stream().collect(Collectors.toMap(Candidates::model, candidates -> candidates));
        UnderlyingResult result = new UnderlyingResult(
                basis.name(),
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
                                market.curve().forward(point.years()),
                                point.discount(),
                                -FastMath.log(point.discount()) / point.years()))
                        .toList(),
                settings.likelihoodInUse(),
                settings.likelihoodInUse().effectiveQuotes(benchmark),
                set.effectiveModels(ModelSet.Member::evidence),
                set.effectiveModels(ModelSet.Member::plausible),
                quotes(benchmark, set),
                basis.exotics().stream().map(quote -> fitted(quote, set)).toList(),
                set.classes().stream()
                        .map(weighted -> describe(weighted, requireNonNull(byModel.get(weighted.model()))))
                        .toList(),
                SurfaceSummary.of(set, market).orElse(null),
                weighing.holdOut() == null ? null : HoldOutResult.of(weighing.holdOut(), settings.confidence()),
                market.rejections().stream().map(RejectedQuote::of).toList(),
                null,
                null,
                conventions(basis));
        FitWarnings.warn(result, calibrations, settings, problems);
        return result;
    }

    private static UnderlyingResult.@Nullable Conventions conventions(EquitySteps.Basis basis) {
        Market market = basis.market();
        return market.american() == null
                        && market.curve().cash() == null
                        && !basis.calendar().given()
                ? null
                : new UnderlyingResult.Conventions(
                        market.american() == null ? Exercise.EUROPEAN : Exercise.AMERICAN,
                        basis.calendar().toString(),
                        market.curve().dividends(Double.MAX_VALUE).stream()
                                .map(each -> new UnderlyingResult.CashDividend(
                                        Schedule.date(basis.today(), each.years()), each.amount()))
                                .toList(),
                        market.guessedDividends());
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
                            vols,
                            quote.premium());
                })
                .toList();
    }

    private static UnderlyingResult.ExoticFit fitted(ExoticQuote quote, ModelSet set) {
        Map<String, Double> prices = new LinkedHashMap<>();
        set.classes()
                .forEach(weighted -> Optional.ofNullable(
                                weighted.best().exoticPrices().get(quote.id()))
                        .ifPresent(price -> prices.put(weighted.model(), price)));
        return new UnderlyingResult.ExoticFit(
                quote.id(),
                quote.bid(),
                quote.ask(),
                quote.consensus() == null ? null : quote.consensus().count(),
                prices);
    }

    private static ClassResult describe(ModelSet.WeightedClass weighted, Candidates candidates) {
        Fit best = weighted.best();
        return new ClassResult(
                weighted.model(),
                best.parameters(),
                best.rmse(),
                best.insideSpread(),
                weighted.criterion() == null ? null : best.logLikelihood(),
                weighted.criterion(),
                weighted.weight(),
                weighted.plausible() && ModelFamilies.martingale(weighted.model()),
                Math.min(
                        1,
                        weighted.members()
                                .mapToDouble(ModelSet.Member::plausible)
                                .sum()),
                PlausibilityResult.of(weighted.plausibility()),
                weighted.members().count(),
                candidates.sampling() == null ? null : SamplingResult.of(candidates.sampling()),
                candidates.clusters().stream().map(EquitySummary::minimum).toList());
    }

    private static UnderlyingResult.Minimum minimum(Candidates.Cluster cluster) {
        Map<String, FitResult.Range> region = new LinkedHashMap<>();
        cluster.region().forEach((parameter, range) -> region.put(parameter, FitResult.Range.of(range)));
        return new UnderlyingResult.Minimum(FitResult.of(cluster.fit()), region);
    }
}
