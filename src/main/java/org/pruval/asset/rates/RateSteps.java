package org.pruval.asset.rates;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.ShardStep;
import org.pruval.base.BadInputException;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.contract.Product;
import org.pruval.kernel.Shocks;
import org.pruval.market.History;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.ShardBook;
import org.pruval.product.Holding;
import org.pruval.product.rates.ReverseFloater;
import org.pruval.rates.Garch;
import org.pruval.rates.GarchFit;
import org.pruval.rates.NoteModels;
import org.pruval.rates.PaperPricer;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateSettings;
import org.pruval.rates.trade.RateBookPricer;
import org.pruval.rates.trade.RateModelSet;
import org.pruval.rates.trade.RatePrices;
import org.pruval.store.Step;

/** The steps of an underlying with swap rates. */
final class RateSteps {
    private RateSteps() {}

    /** @param fit null without a history */
    record Fitted(@Nullable GarchFit fit) {
        @Nullable
        Garch model() {
            return fit == null ? null : fit.model();
        }
    }

    record Calibrate(String name, @Nullable History series) implements Step<Fitted> {
        @Override
        public Class<Fitted> output() {
            return Fitted.class;
        }

        @Override
        public Fitted run(Consumer<String> progress) {
            if (series == null) {
                return new Fitted(null);
            }
            progress.accept(name + ", garch");
            try {
                return new Fitted(GarchFit.of(series));
            } catch (NumericalException failure) {
                throw new BadInputException(
                        "constant-history", name + ": " + failure.reason() + ". Check its swapRates.");
            }
        }
    }

    /** Gives the error of each of the paper's models on today's swaps. The other models are fitted and weighed trade by trade. */
    record Weigh(RateMarket market, @Nullable Garch garch) implements Step<double[]> {
        @Override
        public Class<double[]> output() {
            return double[].class;
        }

        @Override
        public double[] run(Consumer<String> progress) {
            return garch == null ? new double[0] : NoteModels.swapErrors(market, garch);
        }
    }

    record Price(
            String name,
            RateMarket market,
            @Nullable Garch garch,
            double[] swapErrors,
            ShardBook trades,
            RateSettings rateModels,
            ModelRiskSettings modelRisk,
            SimulationSettings simulation)
            implements ShardStep<RatePrices> {
        @Override
        public Price of(ShardBook some) {
            return new Price(name, market, garch, swapErrors, some, rateModels, modelRisk, simulation);
        }

        @Override
        public Object common() {
            return Arrays.asList(name, market, garch, swapErrors, rateModels, modelRisk, simulation);
        }

        @Override
        public RatePrices within(RatePrices wider) {
            return wider.only(trades.slices());
        }

        @Override
        public RatePrices joined(List<RatePrices> results) {
            return RatePrices.together(results);
        }

        @Override
        public Class<RatePrices> output() {
            return RatePrices.class;
        }

        @Override
        public RatePrices run(Consumer<String> progress) {
            progress.accept(name + ", " + Text.count(trades.positions().size(), "position"));
            List<Holding<Product>> holdings = Holding.of(
                    trades.positions(),
                    Product.class,
                    market.convention().today(),
                    market.convention().calendar());
            // A longer horizon only adds days to the same paths, so it may differ between shards.
            OptionalDouble longestNote = holdings.stream()
                    .map(Holding::product)
                    .filter(ReverseFloater.class::isInstance)
                    .mapToDouble(Product::years)
                    .max();
            PaperPricer paper = garch == null || longestNote.isEmpty()
                    ? null
                    : new PaperPricer(
                            NoteModels.through(
                                    market,
                                    garch,
                                    longestNote.getAsDouble(),
                                    rateModels,
                                    Shocks.key(simulation.seed(), name.hashCode())),
                            swapErrors,
                            rateModels);
            return new RateBookPricer(market, new RateModelSet(rateModels), paper, modelRisk, simulation.errorTarget())
                    .price(holdings, trades.slices());
        }
    }
}
