package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.model.Model;
import org.pruval.model.local.LocalVol;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.testing.Runs;
import org.pruval.testing.Surfaces;
import org.pruval.testing.Trades;

class DividendsTest {
    private static final List<Dividend> CASH = List.of(new Dividend(28 / 365.0, 4), new Dividend(119 / 365.0, 5));
    private static final Curve CURVE = Curve.flat(100, 0.04, 0).paying(CASH, 0.4);
    private static final String EXPIRY = "2024-11-29";

    private static Pricer.Price price(EquityProduct product, Model model, Curve curve) {
        return Pricer.price(List.of(product), model, curve, Runs.TODAY, new Pricer.Effort(1, 204_800, 1e12))
                .get(0);
    }

    @Test
    void theForwardFallsByEachDividendOnItsDay() {
        assertThat(CURVE.forward(27 / 365.0)).isCloseTo(100 * Math.exp(0.04 * 27 / 365), within(1e-10));
        assertThat(CURVE.forward(28 / 365.0)).isCloseTo(100 * Math.exp(0.04 * 28 / 365) - 4, within(1e-10));
        assertThat(CURVE.scaled(1.1).forward(1))
                .isCloseTo(
                        110 * Math.exp(0.04) - 4 * Math.exp(0.04 * 337 / 365) - 5 * Math.exp(0.04 * 246 / 365),
                        within(1e-10));
    }

    /** The share stands still but for its drop to 96, and a rate of 20% has lifted it above 97 again by the expiry. */
    @ParameterizedTest
    @ValueSource(strings = {"daily", "continuous"})
    void aBarrierFeelsTheDrop(String monitoring) {
        Curve curve = Curve.flat(100, 0.2, 0).paying(List.of(new Dividend(3 / 365.0, 4)), 0.01);
        EquityProduct touch = Trades.product(
                "touch",
                "touchType",
                "one-touch",
                "lowerBarrier",
                97.0,
                "expiry",
                EXPIRY,
                "payout",
                1.0,
                "payAt",
                "expiry",
                "monitoring",
                monitoring);
        assertThat(price(touch, new BlackScholes(0.005), curve).price())
                .isCloseTo(Math.exp(-0.2 * 182 / 365), within(1e-6));
    }

    /** Each control variate has a mean that cash dividends change, so each product is held against plain paths. */
    @Test
    @Tag("slow")
    void productsMatchAPlainSimulation() {
        int[] days = IntStream.rangeClosed(1, 182)
                .filter(day -> !Schedule.isWeekend(Runs.TODAY.plusDays(day)))
                .toArray();
        Random random = new Random(1);
        List<StreamingStatistics> sums =
                Stream.generate(StreamingStatistics::new).limit(4).toList();
        for (int path = 0; path < 300_000; path++) {
            double level = 100, lowest = 100, squares = 0, average = 0, fixing = 100, returns = 0;
            for (int i = 0; i < days.length; i++) {
                double dt = (days[i] - (i == 0 ? 0 : days[i - 1])) / 365.0;
                double next = level * Math.exp((0.04 - 0.08) * dt + 0.4 * Math.sqrt(dt) * random.nextGaussian())
                        - (days[i] == 28 ? 4 : days[i] == 119 ? 5 : 0);
                squares += Math.pow(Math.log(next / level), 2);
                level = next;
                lowest = Math.min(lowest, level);
                average += level / days.length;
                if (days[i] == 90 || days[i] == 182) {
                    returns += Math.max(-0.3, Math.min(0.3, level / fixing - 1));
                    fixing = level;
                }
            }
            sums.get(0).addValue(lowest > 80 ? Math.max(level - 90, 0) : 0);
            sums.get(1).addValue(Math.max(100 - average, 0));
            sums.get(2).addValue(100 / 0.8 * (252 * squares / days.length - 0.16));
            sums.get(3).addValue(100 * returns);
        }
        List<EquityProduct> products = List.of(
                Trades.product(
                        "barrier",
                        "type",
                        "call",
                        "strike",
                        90.0,
                        "expiry",
                        EXPIRY,
                        "barrier",
                        80.0,
                        "barrierType",
                        "down-out"),
                Trades.product("asian", "type", "put", "strike", 100.0, "expiry", EXPIRY, "fixings", "daily"),
                Trades.product(
                        "variance-swap",
                        "volatilityStrike",
                        0.4,
                        "vegaNotional",
                        1.0,
                        "expiry",
                        EXPIRY,
                        "futureReturns",
                        days.length),
                Trades.product(
                        "cliquet",
                        "notional",
                        100.0,
                        "expiry",
                        EXPIRY,
                        "resets",
                        "quarterly",
                        "localFloor",
                        -0.3,
                        "localCap",
                        0.3));
        for (int i = 0; i < products.size(); i++) {
            Pricer.Price price = price(products.get(i), new BlackScholes(0.4), CURVE);
            double error = Math.hypot(price.standardError(), sums.get(i).getStandardDeviation() / Math.sqrt(300_000));
            assertThat(price.price())
                    .as("product %d", i)
                    .isCloseTo(CURVE.discount(182 / 365.0) * sums.get(i).getMean(), within(3.5 * error));
        }
    }

    /** Outside Black-Scholes the formula is an approximation, whose error is about 0.2% of the dividends. */
    @Test
    void europeanPricesAgreeWithTheModelsOwnPaths() {
        Curve curve = Curve.flat(100, 0.04, 0).paying(List.of(new Dividend(0.2, 1.5), new Dividend(0.7, 1.5)), 0.2);
        List<Model> models = List.of(Runs.TRUTH, new LocalVol(Surfaces.of(Surfaces.EUROSTOXX, 1)));
        List<European> options = List.of(
                European.vanilla(OptionType.PUT, 80, 1),
                European.vanilla(OptionType.PUT, 100, 1),
                European.vanilla(OptionType.CALL, 115, 1));
        List<Estimate> simulated = SimulatedVanilla.under(models, options, curve, 1);
        for (int i = 0; i < options.size(); i++) {
            for (int model = 0; model < models.size(); model++) {
                assertThat(new VanillaPricer(models.get(model), curve).price(options.get(i)))
                        .isCloseTo(
                                simulated.get(i).price(model),
                                within(0.006 + 3 * simulated.get(i).standardError(model)));
            }
        }
    }
}
