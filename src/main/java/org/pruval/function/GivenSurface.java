package org.pruval.function;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.BadInputException;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.surface.SurfaceFit;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Expiry;
import org.pruval.contract.ListedOption;
import org.pruval.contract.OptionType;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.Black;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.local.LocalStochasticVol;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.Models;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.ModelFamily;
import org.pruval.modelrisk.sampling.Repricing;
import org.pruval.modelrisk.sampling.SurfaceFamily;

/** Builds {@code value}'s local or local-stochastic volatility on the request's implied volatilities. */
public final class GivenSurface {
    /** In volatility: a model that misses the surface by more is no model of it. */
    private static final double MOST_RMSE = 0.01, MOST_ERROR = 0.03;

    /** The paths are checked on so many of the points. */
    private static final int CHECKED = 90;

    /** Nearer to nothing than this share of the forward, a price shows no volatility. */
    private static final double LEAST_PRICE = 1e-5;

    /**
     * @param rmse of the arbitrage-free surface's implied volatilities against those given
     * @param simulatedRmse of the simulated prices against those of that surface, per unit of the underlying
     * @param parameters of local-stochastic volatility, as given or fitted
     */
    public record Match(double rmse, double largestError, double simulatedRmse, Map<String, Double> parameters) {}

    record Built(Model model, Curve curve, Match match) {}

    private final ModelFamily family;
    private final Map<String, Double> given;
    private final List<Quote> quotes;
    private final Curve curve;
    private final long seed;

    /** Reports what is wrong with the parameters and the points. */
    GivenSurface(ModelFamily family, ValueRequest request, Curve curve, Problems problems) {
        this.family = family;

        given = request.model().given();
        seed = request.simulation().seed();
        check(family, given, problems.about(family.name()));
        quotes = quotes(request.market(), curve, problems);
        this.curve = CashSmile.fitted(curve, curve.dividends(Double.MAX_VALUE), quotes);
    }

    static Optional<ModelFamily> family(String name) {
        return ModelFamilies.find(name).filter(SurfaceFamily.class::isInstance);
    }

    /** @throws BadInputException if no model matches the surface */
    Built build() {
        Surface surface = new SurfaceFit(quotes, curve).surface();
        Benchmark all = new Benchmark(quotes, curve);
        double[] prices = all.prices(new LocalVol(surface));
        double[] errors = all.volatilityErrors(prices);
        double rmse = Math.sqrt(StatUtils.sumSq(errors) / errors.length);
        int worst = new ArrayRealVector(errors).getMaxIndex();
        if (rmse > MOST_RMSE || errors[worst] > MOST_ERROR) {
            throw new BadInputException(
                    "bad-value",
                    Text.format(
                            "market.surface allows arbitrage, or is too rough: the nearest smooth one is %.1f volatility points away, and %.1f at market.surface[%d]. Correct it.",
                            100 * rmse, 100 * errors[worst], quotes.get(worst).row()));
        }
        Map<String, Double> parameters = family.parameters().isEmpty() ? Map.of() : variance(given, all);
        Model model = parameters.isEmpty()
                ? new LocalVol(surface)
                : new LocalStochasticVol(
                        surface,
                        LocalStochasticVol.Variance.of(
                                parameters, requireNonNull(parameters.get(LocalStochasticVol.MIXING))));
        return new Built(
                model, curve, new Match(rmse, errors[worst], simulatedRmse(model, all, prices, seed), parameters));
    }

    /** With those of Heston's parameters that are not given fitted to the surface. */
    private static Map<String, Double> variance(Map<String, Double> given, Benchmark all) {
        Map<String, List<Double>> fixed = new HashMap<>();
        given.forEach((name, value) -> fixed.put(name, List.of(value)));
        fixed.remove(LocalStochasticVol.MIXING);
        // The other parameters would bend to make up for a rho that is not Heston's.
        fixed.remove("rho");
        List<Quote> benchmark = BenchmarkRule.DEFAULT.select(all.quotes(), all.curve());
        Map<String, Double> parameters = new LinkedHashMap<>(SurfaceFamily.heston(
                benchmark.size() >= 2 * Heston.PARAMETERS.size() ? new Benchmark(benchmark, all.curve()) : all, fixed));
        parameters.putAll(given);
        return parameters;
    }

    /** Refuses a model whose paths miss the surface by so much that a run would begin to take its weight away. */
    private static double simulatedRmse(Model model, Benchmark all, double[] prices, long seed) {
        List<Quote> exact = IntStream.range(0, prices.length)
                .mapToObj(i -> {
                    Quote quote = all.quotes().get(i);
                    return new Quote(
                            quote.row(), "", quote.type(), quote.strike(), quote.years(), prices[i], prices[i]);
                })
                .toList();
        Repricing check =
                Repricing.of(List.of(model), new Benchmark(BenchmarkRule.evenly(exact, CHECKED), all.curve()), seed, 0);
        double limit = ModelRiskSettings.Plausibility.DEFAULT.rmseOfSpot() * all.spot() / 2;
        if (check.rmseBeyondNoise() > limit) {
            throw new BadInputException(
                    "not-repriced",
                    Text.format(
                            "the simulated paths miss the surface's own prices by %.3g, and the limit is %.3g. %s",
                            check.simulatedRmse(),
                            limit,
                            model instanceof LocalVol
                                    ? "It is too steep or too volatile to simulate: leave out its most extreme points or its longest expiries."
                                    : "Daily steps cannot follow a variance that is so often near zero: lower mixing or sigma."));
        }
        return check.simulatedRmse();
    }

    private static void check(ModelFamily family, Map<String, Double> given, Problems problems) {
        Models.check(family.parameters(), given, false, problems);
        if (!family.parameters().isEmpty() && !given.containsKey(LocalStochasticVol.MIXING)) {
            problems.error(
                    "missing-value", "the parameter mixing is missing. Give it, from 0 for local volatility to 1.");
        }
    }

    private static List<Quote> quotes(ValueRequest.Market market, Curve curve, Problems problems) {
        List<ValueRequest.Point> points = requireNonNullElse(market.surface(), List.of());
        int before = problems.errorCount();
        Map<ListedOption, Quote> quotes = new LinkedHashMap<>();
        for (int i = 0; i < points.size(); i++) {
            ValueRequest.Point point = points.get(i);
            Problems here = problems.about("market.surface[" + i + "]");
            double years = new Expiry(point.expiry(), point.years(), null)
                    .resolve(market.valuationDate(), BusinessCalendar.WEEKDAYS, here);
            double forward = curve.forward(years);
            OptionType type = point.strike() < forward ? OptionType.PUT : OptionType.CALL;
            double price = Black.price(type, forward, point.strike(), point.volatility() * Math.sqrt(years));
            Quote quote = new Quote(
                    i, "", type, point.strike(), years, price * curve.discount(years), price * curve.discount(years));
            if (!here.failed() && price > LEAST_PRICE * forward && quotes.put(quote.option(), quote) != null) {
                here.error("conflicting-terms", "an earlier point has the same strike and expiry. Keep one.");
            }
        }
        if (quotes.isEmpty() && problems.errorCount() == before) {
            problems.error(
                    "missing-value",
                    points.isEmpty()
                            ? "this model needs market.surface. Give a list of years or expiry, strike and volatility."
                            : "no point of market.surface is near enough to the spot to have a price. Give strikes in the units of the spot.");
        }
        return List.copyOf(quotes.values());
    }
}
