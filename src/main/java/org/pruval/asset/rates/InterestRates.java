package org.pruval.asset.rates;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pruval.asset.AssetClass;
import org.pruval.asset.MarketIndex;
import org.pruval.asset.MarketReader;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.contract.Product;
import org.pruval.contract.RiskCategory;
import org.pruval.input.history.SwapMarketReader;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.product.Position;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;
import org.pruval.rates.trade.RateBookPricer;
import org.pruval.rates.trade.RateClass;
import org.pruval.rates.trade.RateModelSet;
import org.pruval.rates.trade.RatePrices;
import org.pruval.store.Step;

/** An underlying with {@code swapRates}: swaptions and notes are priced under models that are fitted to each one's own hedges. */
public final class InterestRates implements AssetClass {
    private static final String GARCH = "garch";

    @Override
    public RiskCategory category() {
        return RiskCategory.INTEREST_RATES;
    }

    @Override
    public String marketKey() {
        return "swapRates";
    }

    @Override
    public boolean claims(RunFile.Underlying underlying) {
        return underlying.swapRates() != null;
    }

    @Override
    public List<String> bookingModels(RunFile run) {
        return Stream.concat(RateClass.NAMES.stream(), RateModel.NAMES.stream()).toList();
    }

    @Override
    public boolean assessesInputs() {
        return false;
    }

    @Override
    public MarketReader reader(RunFiles files, MarketIndex index) {
        SwapMarketReader.check(files.run.rateModels(), files.at("rateModels"));
        return new Reader(files, new TreeMap<>());
    }

    @Override
    public List<String> calibrations(RunFile run) {
        return List.of(GARCH);
    }

    @Override
    public Step<?> calibrate(StoredUnderlying underlying, String calibration) {
        return new RateSteps.Calibrate(underlying.name(), market(underlying).series());
    }

    @Override
    public Step<double[]> weigh(StoredUnderlying underlying) {
        return new RateSteps.Weigh(market(underlying), fit(underlying).model());
    }

    @Override
    public Step<RatePrices> price(StoredUnderlying underlying, int shard) {
        RunFile run = underlying.run();
        return new RateSteps.Price(
                underlying.name(),
                market(underlying),
                fit(underlying).model(),
                underlying.weights(double[].class).value(),
                underlying.trades(shard),
                run.rateModels(),
                run.modelRisk(),
                run.simulation());
    }

    @Override
    public ValuedUnderlying collect(StoredUnderlying underlying, Problems problems) {
        RateMarket market = market(underlying);
        RunFile run = underlying.run();
        RateModelSet set = new RateModelSet(run.rateModels());
        List<RatePrices> shards = underlying.prices(RatePrices.class);
        RateSummary summary = new RateSummary(
                underlying.name(),
                market,
                fit(underlying).fit(),
                underlying.weights(double[].class).value(),
                set);
        List<RatePrices.Partial> partials = new ArrayList<>();
        for (RatePrices shard : shards) {
            summary.add(shard);
            partials.addAll(shard.partials());
        }
        PricedBook sliced = new RateBookPricer(
                        market, set, null, run.modelRisk(), run.simulation().errorTarget())
                .net(partials);
        return new ValuedUnderlying(
                summary.result(problems),
                null,
                List.of(),
                Views.mapped(shards, RatePrices::book),
                sums -> PricedBook.together(Views.joined(sums, List.of(sliced))),
                List.of(market.today(), market.volatilities()),
                null,
                null,
                null);
    }

    private static RateMarket market(StoredUnderlying underlying) {
        return underlying.market(SwapData.class).market();
    }

    private static RateSteps.Fitted fit(StoredUnderlying underlying) {
        return underlying.calibration(GARCH, RateSteps.Fitted.class).value();
    }

    private record Reader(RunFiles files, Map<String, SwapData> markets) implements MarketReader {
        @Override
        public void read(String name) {
            List<String> paths =
                    requireNonNull(files.run.underlyings().get(name)).swapRates();
            SwapMarketReader.read(name, requireNonNull(paths), files)
                    .ifPresent(market -> markets.put(name, new SwapData(market)));
        }

        @Override
        public void check(PositionsReader.Entry entry, Product product, Problems problems) {
            SwapData data = markets.get(requireNonNull(entry.position().underlying()));
            if (data != null) {
                RateBookCheck.check(data.market(), entry.position(), product, problems);
            }
        }

        @Override
        public Reading finish(List<Position> positions) {
            return new Reading(markets, Map.of(), Map.of(), List.of());
        }
    }
}
