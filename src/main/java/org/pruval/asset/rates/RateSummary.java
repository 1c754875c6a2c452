package org.pruval.asset.rates;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.calibration.Likelihood;
import org.pruval.market.Curve;
import org.pruval.pricing.Greeks;
import org.pruval.rates.GarchFit;
import org.pruval.rates.NoteBook;
import org.pruval.rates.PaperPricer;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;
import org.pruval.rates.curve.FixedLeg;
import org.pruval.rates.trade.RateClass;
import org.pruval.rates.trade.RateModelSet;
import org.pruval.rates.trade.RatePrices;
import org.pruval.rates.trade.TradeRisk;
import org.pruval.rates.volatility.RateVolatilities;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.rates.GarchResult;
import org.pruval.result.rates.NoteBookResult;
import org.pruval.result.rates.RateModelsResult;
import org.pruval.spool.Spool;

/** A rate underlying's part of the result, and the warnings about its models. */
final class RateSummary {
    private final String name;
    private final RateMarket market;
    private final @Nullable GarchFit fit;
    private final double[] swapErrors;
    private final RateModelSet set;
    private final List<RateModelsResult.Trade> trades = new Spool<>();
    private final List<PaperPricer.Priced> notes = new Spool<>();

    /** @param swapErrors by model of the paper's; empty without a history */
    RateSummary(String name, RateMarket market, @Nullable GarchFit fit, double[] swapErrors, RateModelSet set) {
        this.name = name;
        this.market = market;
        this.fit = fit;
        this.swapErrors = swapErrors;
        this.set = set;
    }

    void add(RatePrices shard) {
        shard.trades()
                .forEach(trade -> trades.add(trade(
                        trade,
                        requireNonNull(shard.book().positions().get(trade.id())).greeks())));
        notes.addAll(shard.notes());
    }

    UnderlyingResult result(Problems problems) {
        List<RateModelsResult.Trade> byId =
                Spool.sorted(trades.stream(), Comparator.comparing(RateModelsResult.Trade::id));
        warn(byId, problems.about(name));
        RateMarket.State today = market.today();
        RateVolatilities volatilities = market.volatilities();
        int quotes = today.rates().size();
        return new UnderlyingResult(
                name,
                requireNonNull(today.rates().get(market.tenor())),
                new UnderlyingResult.Quotes(quotes, quotes, 0, quotes, Map.of()),
                forwards(today.curve()),
                Likelihood.GAUSSIAN,
                null,
                set.of(RateClass.HULL_WHITE).length,
                1
                        / RateClass.ALL.stream()
                                .mapToDouble(kind -> kind.share * kind.share / set.of(kind).length)
                                .sum(),
                List.of(),
                List.of(),
                Stream.concat(
                                IntStream.range(0, swapErrors.length).mapToObj(this::ofThePaper),
                                RateClass.ALL.stream().map(this::of))
                        .toList(),
                null,
                null,
                List.of(),
                fit == null ? null : GarchResult.Parameters.of(fit.model()),
                new UnderlyingResult.Rates(
                        today.date(),
                        market.convention().frequency(),
                        swaps(),
                        market.tenor(),
                        fit == null ? null : GarchResult.of(fit),
                        notes.isEmpty()
                                ? null
                                : NoteBookResult.of(NoteBook.of(
                                        Spool.sorted(notes.stream(), Comparator.comparing(PaperPricer.Priced::id)),
                                        market.states().stream()
                                                .map(RateMarket.State::date)
                                                .toList())),
                        new RateModelsResult(
                                market.convention().toString(),
                                volatilities.source(),
                                !volatilities.caplets().isEmpty(),
                                volatilities.doubt(),
                                set.models.stream()
                                        .map(model ->
                                                new RateModelsResult.Model(Names.of(model.kind()), model.parameters()))
                                        .toList(),
                                byId)),
                null);
    }

    private void warn(List<RateModelsResult.Trade> byId, Problems problems) {
        if (fit != null && fit.onBound()) {
            problems.warning(
                    "parameter-on-bound",
                    "the GARCH model's alpha + beta is at its limit: shocks to the variance hardly fade, so its long-run level, and the simulated floor, are loosely known.");
        }
        List<String> unquoted = ids(byId, trade -> trade.hedges().stream().anyMatch(hedge -> hedge.doubt() > 0));
        if (!unquoted.isEmpty() && market.volatilities().source() == RateVolatilities.Source.HISTORY) {
            problems.warning(
                    "historical-volatility",
                    Text.format(
                            "%s: the volatilities come from the history of the rates, not from the market. They are taken as uncertain by %.0f%%, which widens the range. Give swaptionVols or capVols.",
                            Text.some(unquoted), 100 * market.volatilities().doubt()));
        } else if (!unquoted.isEmpty()) {
            problems.warning(
                    "extrapolated",
                    Text.some(unquoted)
                            + ": some hedges lie outside the quoted expiries and tenors. They take the nearest volatility, and the range is the wider for it. Add quotes, or capVols for caplets.");
        }
        List<String> misfits = ids(byId, trade -> !trade.implausible().isEmpty());
        if (!misfits.isEmpty()) {
            problems.warning(
                    "hedges-missed",
                    "some models cannot reprice the swaptions that hedge " + Text.some(misfits)
                            + ", and are left out of the range. The variance of those swaptions falls too fast from one exercise to the next. Check the volatilities.");
        }
    }

    private static List<String> ids(List<RateModelsResult.Trade> trades, Predicate<RateModelsResult.Trade> which) {
        return Views.mapped(Views.where(trades, which), RateModelsResult.Trade::id);
    }

    /** The forward is the simple rate for the year that follows. */
    private static List<UnderlyingResult.Forward> forwards(Curve curve) {
        return curve.points().stream()
                .map(point -> new UnderlyingResult.Forward(
                        point.years(),
                        point.discount() / curve.discount(point.years() + 1) - 1,
                        point.discount(),
                        -FastMath.log(point.discount()) / point.years()))
                .toList();
    }

    private UnderlyingResult.ClassResult of(RateClass kind) {
        int[] models = set.of(kind);
        return classResult(
                Names.of(kind),
                set.models.get(set.middle(kind)).parameters(),
                0,
                kind == RateClass.HULL_WHITE ? 1 : 0,
                trades.stream().allMatch(trade -> !Arrays.stream(models).allMatch(trade.implausible()::contains)),
                kind.share,
                models.length);
    }

    private UnderlyingResult.ClassResult ofThePaper(int model) {
        String called = RateModel.NAMES.get(model);
        boolean plausible = !notes.isEmpty()
                && notes.size() == trades.size()
                && notes.stream().allMatch(note -> note.risk().plausible().contains(called));
        return classResult(called, Map.of(), swapErrors[model], 0, plausible, 0, 1);
    }

    private static UnderlyingResult.ClassResult classResult(
            String model,
            Map<String, Double> parameters,
            double swapError,
            double weight,
            boolean plausible,
            double share,
            int models) {
        return new UnderlyingResult.ClassResult(
                model,
                parameters,
                swapError,
                null,
                null,
                null,
                weight,
                plausible,
                share,
                null,
                models,
                null,
                List.of());
    }

    /** Each with the volatility, at the money, of a caplet that is set after that time. */
    private List<UnderlyingResult.SwapQuote> swaps() {
        return market.today().rates().entrySet().stream()
                .map(rate -> new UnderlyingResult.SwapQuote(
                        rate.getKey(),
                        rate.getValue(),
                        rate.getKey() < 1
                                ? null
                                : market.volatilities()
                                        .ofCaplet(
                                                rate.getKey(),
                                                1,
                                                FixedLeg.ofOnePeriod(rate.getKey(), rate.getKey() + 1, 1)
                                                        .rate(market.today().curve()))
                                        .at(0)))
                .toList();
    }

    private static RateModelsResult.Trade trade(TradeRisk trade, Greeks greeks) {
        return new RateModelsResult.Trade(
                trade.id(),
                trade.exercises(),
                trade.values(),
                IntStream.range(0, trade.fits().size())
                        .filter(model -> !trade.fits().get(model))
                        .boxed()
                        .toList(),
                trade.hedges().stream().map(RateModelsResult.Hedge::of).toList(),
                greeks.rhos().stream()
                        .map(rho -> new RateModelsResult.Delta(rho.years(), 1e-4 * rho.amount()))
                        .toList());
    }
}
