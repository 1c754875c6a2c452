package org.pruval.product.equity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.NumericalException;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.Svls;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.VanillaPricer;
import org.pruval.testing.Prices;
import org.pruval.testing.Trades;

class VarianceSwapTest {
    private static final Curve CURVE = Curve.flat(100, 0.03, 0.01);

    /** Struck at 20 points with a vega notional of 40, it pays 10,000 for a variance of 1. */
    private static EquityProduct swap(double years, Object... more) {
        return Trades.product(
                "variance-swap",
                Stream.concat(
                                Stream.of("volatilityStrike", 0.2, "vegaNotional", 40.0, "years", years),
                                Arrays.stream(more))
                        .toArray());
    }

    private static double value(double years, double variance) {
        return Math.exp(-0.03 * years) * 10_000 * (variance - 0.04);
    }

    /** A day's squared return has the mean sigma^2 dt + (mu dt)^2. */
    @Test
    void aSeasonedSwapUnderBlackScholesIsItsClosedForm() {
        double drift = (0.02 - 0.09 / 2) / 252;
        double variance = (84 * 0.15 * 0.15 + 126 * (0.09 + 252 * drift * drift)) / 210;
        EquityProduct swap = swap(0.5, "pastReturns", 84, "realisedVolatility", 0.15);

        Prices.assertClose(Prices.of(swap, new BlackScholes(0.3), CURVE, 200_000), value(0.5, variance), 0.01, swap);
    }

    /**
     * The mean of the quadratic variation is that of Heston's variance, plus lambda E J^2. Daily returns add terms of order dt
     * (Broadie and Jain 2008), here under 5e-5 of variance.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.2})
    void underBatesItIsTheMeanQuadraticVariation(double lambda) {
        Model model = new Bates(new Heston(0.03, 2, 0.05, 0.6, -0.6), lambda, -0.08, 0.12);
        double variance = 0.05 - 0.02 * (1 - Math.exp(-2 * 0.5)) / (2 * 0.5) + lambda * (0.08 * 0.08 + 0.12 * 0.12);

        Prices.assertClose(Prices.of(swap(0.5), model, CURVE, 400_000), value(0.5, variance), 0.5, lambda);
    }

    /** Without drift, 21 squared returns are chi-squared, and E min(X, c) = n F(c; n + 2) + c (1 - F(c; n)). */
    @Test
    void theCapMatchesTheChiSquaredLaw() {
        double limit = 21 * 0.25 * 0.25 / 0.06;
        double capped = 21 * new ChiSquaredDistribution(23).cumulativeProbability(limit)
                + limit * (1 - new ChiSquaredDistribution(21).cumulativeProbability(limit));
        EquityProduct swap = swap(1.0 / 12, "volatilityCap", 0.25);

        Prices.assertClose(
                Prices.of(swap, new BlackScholes(Math.sqrt(0.06)), Curve.flat(100, 0.03, 0), 200_000),
                value(1.0 / 12, 0.06 * capped / 21),
                0.01,
                swap);
    }

    /** Its value is 10,000 D (sigma^2 - K^2), whatever the spot. */
    @Test
    void itsHedgeHasTheVegaOfTheClosedFormAndNoDelta() {
        Greeks greeks = ((PathPayoff) swap(0.5).claim(CURVE))
                .greeks(new double[3], new VanillaPricer(new BlackScholes(0.25), CURVE));

        assertThat(greeks.vegas().stream().mapToDouble(Greeks.Vega::amount).sum())
                .isCloseTo(Math.exp(-0.015) * 10_000 * 2 * 0.25, withinPercentage(0.1));
        // One per cent of spot moves it by less than a hundredth of a volatility point.
        assertThat(greeks.delta()).isCloseTo(0, within(0.4));
    }

    @Test
    void oneThatHasEndedOrReachedItsCapIsCash() {
        Model model = new BlackScholes(0.3);

        assertThat(Prices.exact(swap(0, "pastReturns", 252, "realisedVolatility", 0.25), model, CURVE))
                .isCloseTo(225, within(1e-9));
        assertThat(Prices.exact(
                        swap(0.5, "pastReturns", 126, "realisedVolatility", 0.8, "volatilityCap", 0.5), model, CURVE))
                .isCloseTo(value(0.5, 0.25), within(1e-9));
    }

    @Test
    void anInfiniteVarianceGivesNoPrice() {
        Model stable = new Svls(new Heston(0.03, 2, 0.04, 0.55, -0.7), 1.6, 0.09);

        assertThatThrownBy(() -> Prices.of(swap(0.25), stable, CURVE, 1000))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("volatility_cap");
        assertThat(Prices.of(swap(0.25, "volatilityCap", 0.5), stable, CURVE, 1000)
                        .price())
                .isBetween(value(0.25, 0.03), value(0.25, 0.25));
    }

    @Test
    void termsInOtherUnitsOrOfAnotherCountAreRefused() {
        assertThat(Trades.problems("variance-swap", "volatilityStrike", 20.0, "vegaNotional", 1.0, "years", 1.0))
                .contains("volatility_strike is 20", "0.20");
        assertThat(Trades.problems("variance-swap", "volatilityStrike", 0.0361, "vegaNotional", 1.0, "years", 1.0))
                .contains("not a variance");
        assertThat(Trades.problems(
                        "variance-swap",
                        "volatilityStrike",
                        0.2,
                        "vegaNotional",
                        1.0,
                        "years",
                        0.5,
                        "futureReturns",
                        252,
                        "pastReturns",
                        126,
                        "volatilityCap",
                        2.5))
                .contains(
                        "about 126 trading days are left",
                        "Give both past_returns and realised_volatility",
                        "a multiple of the strike");
    }

    /** The hedge has a mean of zero only in a martingale, and a model's paths must say where it is none. */
    @ParameterizedTest
    @MethodSource("models")
    void theControlsLeaveTheMeanOfBarePaths(Model model) {
        TimeGrid grid = new TimeGrid(Schedule.Even.upTo(0.25, 63).times(), time -> 0.02 * time);
        Model.Simulator simulator = model.simulator(grid);
        Paths paths = new Paths(Kernels.BEST);
        StreamingStatistics payoffs = new StreamingStatistics();
        for (int block = 0; block < 400; block++) {
            paths.start(Shocks.key(7, block));
            paths.clear();
            simulator.simulate(paths, 63);
            double[] squares = new double[Kernels.LANES];
            for (int step = 1; step <= 63; step++) {
                for (int lane = 0; lane < squares.length; lane++) {
                    double move = paths.logLevel(step)[lane] - paths.logLevel(step - 1)[lane];
                    squares[lane] += move * move;
                }
            }
            Arrays.stream(squares).forEach(sum -> payoffs.addValue(value(0.25, Math.min(4 * sum, 0.25))));
        }
        double error = payoffs.getStandardDeviation() / Math.sqrt((double) payoffs.getN());

        Prices.assertClose(
                Prices.of(swap(0.25, "volatilityCap", 0.5), model, CURVE, 50_000), payoffs.getMean(), 4 * error, model);
    }

    static Stream<Model> models() {
        return Stream.concat(Prices.models().stream(), Prices.jumpModels().stream());
    }
}
