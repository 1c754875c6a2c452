package org.pruval.product.equity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.pricing.Pricer;
import org.pruval.testing.Prices;
import org.pruval.testing.Trades;

class DoubleBarrierTest {
    private static final Curve CURVE = Curve.flat(100, 0.1, 0);

    /**
     * Haug (2007), The Complete Guide to Option Pricing Formulas, pp. 156 ff., as QuantLib's test suite has them; the puts and
     * knock-ins are that suite's own. Spot and strike 100, rate 10%, volatility 25%.
     */
    @ParameterizedTest
    @CsvSource({
        "out, call, 70, 130, 0.25, 4.8293", "out, call, 80, 120, 0.25, 2.6387", "out, call, 80, 120, 0.5, 1.5098",
        "out, call, 90, 110, 0.25, 0.3098", "out, call, 90, 110, 0.5, 0.0441", "out, put, 70, 130, 0.5, 3.8944",
        "out, put, 90, 110, 0.25, 0.3449", "in, call, 70, 130, 0.25, 1.4252", "in, call, 90, 110, 0.5, 9.5382"
    })
    void matchesHaug(String knock, String type, double lower, double upper, double years, double published) {
        EquityProduct option = Trades.product(
                "double-barrier",
                "type",
                type,
                "strike",
                100.0,
                "years",
                years,
                "lowerBarrier",
                lower,
                "upperBarrier",
                upper,
                "knock",
                knock,
                "monitoring",
                "continuous");
        Pricer.Price price = Prices.of(option, new BlackScholes(0.25), CURVE, 500_000);

        Prices.assertClose(price, published, 1e-4, option);
        assertThat(price.standardError()).isLessThan(0.005);
    }

    @ParameterizedTest
    @CsvSource({
        "out, call, 95",
        "out, put, 112",
        "in, put, 98",
        "in, call, 85",
        "out, put, 85",
        "in, call, 115",
        "in, put, 115"
    })
    void dailyMonitoringAndRebatesMatchQuadrature(String knock, String type, double strike) {
        EquityProduct option = Trades.product(
                "double-barrier",
                "type",
                type,
                "strike",
                strike,
                "years",
                0.25,
                "lowerBarrier",
                90.0,
                "upperBarrier",
                110.0,
                "knock",
                knock,
                "rebate",
                3.0);
        OptionType side = type.equals("call") ? OptionType.CALL : OptionType.PUT;
        DoubleUnaryOperator payoff = level -> side.payoff(level, strike);
        double expected = knock.equals("out")
                ? insideDaily(payoff, 3)
                : Prices.exact(new Vanilla(side, strike, 0.25), new BlackScholes(0.2), CURVE)
                        + insideDaily(level -> 3 - payoff.applyAsDouble(level), 0);

        Prices.assertClose(Prices.of(option, new BlackScholes(0.2), CURVE, 400_000), expected, 5e-4, option);
    }

    /** Backward induction over 63 closes on 500 cells between 90 and 110, at a volatility of 20%. */
    private static double insideDaily(DoubleUnaryOperator payoff, double atHit) {
        int cells = 500;
        double dt = 0.25 / 63;
        double low = Math.log(0.9);
        double width = (Math.log(1.1) - low) / cells;
        double[] values = IntStream.range(0, cells)
                .mapToDouble(i -> payoff.applyAsDouble(100 * Math.exp(low + (i + 0.5) * width)))
                .toArray();
        NormalDistribution move = new NormalDistribution((0.1 - 0.02) * dt, 0.2 * Math.sqrt(dt));
        // The last row starts from the spot, and the others from the cells.
        double[][] chances = new double[cells + 1][cells];
        for (int i = 0; i <= cells; i++) {
            double from = i == cells ? 0 : low + (i + 0.5) * width;
            Arrays.setAll(chances[i], j -> width * move.density(low + (j + 0.5) * width - from));
        }
        for (int day = 0; day < 63; day++) {
            double[] next = values;
            values = Arrays.stream(chances)
                    .mapToDouble(row -> Math.exp(-0.1 * dt)
                            * (atHit
                                    + IntStream.range(0, cells)
                                            .mapToDouble(j -> row[j] * (next[j] - atHit))
                                            .sum()))
                    .toArray();
        }
        return values[cells];
    }

    /** The same source, at a volatility of 15%. Hardly a path gets there, but the half that ends beyond the barrier is exact. */
    @Test
    void aRareKnockInIsNotMissed() {
        EquityProduct option = Trades.product(
                "double-barrier",
                "type",
                "call",
                "strike",
                100.0,
                "years",
                0.25,
                "lowerBarrier",
                60.0,
                "upperBarrier",
                140.0,
                "knock",
                "in",
                "monitoring",
                "continuous");

        assertThat(Prices.of(option, new BlackScholes(0.15), CURVE, 1000).price())
                .isBetween(0.001031 / 2, 0.001031);
    }

    @Test
    void oneThatWasHitIsItsRebateOrItsVanilla() {
        Function<Object[], Claim> claim = more -> Trades.product(
                        "double-barrier",
                        Stream.concat(
                                        Stream.of(
                                                "type",
                                                "put",
                                                "strike",
                                                95.0,
                                                "years",
                                                1.0,
                                                "lowerBarrier",
                                                100.0,
                                                "upperBarrier",
                                                120.0,
                                                "rebate",
                                                2.0),
                                        Arrays.stream(more))
                                .toArray())
                .claim(CURVE);

        assertThat(claim.apply(new Object[] {"knock", "out"})).isEqualTo(new Claim.Cash(2));
        assertThat(claim.apply(new Object[] {"knock", "out", "knocked", true})).isEqualTo(new Claim.Cash(0));
        assertThat(claim.apply(new Object[] {"knock", "in"})).isEqualTo(European.vanilla(OptionType.PUT, 95, 1));
    }

    @Test
    void barriersInTheWrongOrderAreRefused() {
        assertThat(Trades.problems(
                        "double-barrier",
                        "type",
                        "put",
                        "strike",
                        95.0,
                        "years",
                        1.0,
                        "lowerBarrier",
                        120.0,
                        "upperBarrier",
                        80.0,
                        "knock",
                        "in"))
                .contains("lower_barrier is not below upper_barrier");
    }
}
