package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Vanilla;
import org.pruval.testing.Prices;
import org.pruval.testing.Trades;

/** Barriers that hardly a path hits, under Black-Scholes: the stated error must cover the gap to the closed form. */
class FarBarrierTest {
    private static final double VOL = 0.2;
    private static final double YEARS = 0.1;

    @ParameterizedTest
    @CsvSource({
        "UP_IN, CALL, 100, 131",
        "UP_OUT, CALL, 100, 131",
        "DOWN_IN, PUT, 100, 76",
        "DOWN_IN, PUT, 100, 79",
        "DOWN_IN, CALL, 79, 77",
        "UP_IN, PUT, 132, 130"
    })
    void aBarrier(BarrierType kind, OptionType type, double strike, double level) {
        EquityProduct option = Prices.barrier(new Vanilla(type, strike, YEARS), level, kind, Monitoring.CONTINUOUS, 0);

        assertCovered(option, new ClosedForms(100, 0, 0, VOL).price(option));
    }

    /** Far more paths then come back than end beyond the barrier. */
    @ParameterizedTest
    @CsvSource({
        "DOWN_IN, CALL, 91.82, 2, 0.1, 0, 0.05",
        "DOWN_IN, CALL, 88.63, 2, 0.1, 0, 0.05",
        "DOWN_OUT, CALL, 88, 10, 0.1, 0, 0.05",
        "DOWN_IN, CALL, 72, 3, 0.05, 0, 0.1",
        "UP_IN, PUT, 112, 2, 0, 0.1, 0.05"
    })
    void aForwardThatMovesAway(
            BarrierType kind, OptionType type, double level, double years, double rate, double yield, double vol) {
        EquityProduct option = Prices.barrier(new Vanilla(type, 100, years), level, kind, Monitoring.CONTINUOUS, 0);

        assertCovered(option, new ClosedForms(100, rate, yield, vol).price(option), vol, Curve.flat(100, rate, yield));
    }

    /** The chance of staying in a corridor, by its Fourier series (Hui, 1996). */
    @Test
    void aCorridorThatHardlyAPathSurvives() {
        double width = Math.log(107.0 / 92);
        double start = Math.log(100.0 / 92);
        double chance = 0;
        for (int n = 1; n <= 20; n++) {
            double wave = n * Math.PI / width;
            chance += 2
                    / width
                    * Math.sin(wave * start)
                    * Math.exp(start / 2 - VOL * VOL * (wave * wave + 0.25) / 2)
                    * wave
                    * (1 - Math.cos(n * Math.PI) * Math.exp(-width / 2))
                    / (wave * wave + 0.25);
        }
        EquityProduct noTouch = Trades.product(
                "touch",
                "touchType",
                "no-touch",
                "lowerBarrier",
                92.0,
                "upperBarrier",
                107.0,
                "years",
                1.0,
                "payout",
                100.0,
                "monitoring",
                "continuous");

        for (int seed = 1; seed <= 12; seed++) {
            Pricer.Price price = Prices.all(List.of(noTouch), new BlackScholes(VOL), Curve.flat(100, 0, 0), seed, 2000)
                    .get(0);
            assertThat(price.price()).isCloseTo(100 * chance, within(3 * price.standardError()));
            assertThat(price.standardError()).isLessThan(0.1);
        }
    }

    /** Every path hits and none comes back, so the rebate is not in doubt. */
    @Test
    void aForwardThatRunsThrough() {
        Pricer.Price price = Prices.of(
                Prices.barrier(Prices.call(100, 2), 102, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 5),
                new BlackScholes(0.002),
                Curve.flat(100, 0.1, 0),
                5000);

        // Money grows as the spot does, so it is discounted by S / H.
        assertThat(price.price()).isCloseTo(5 / 1.02, within(1e-3));
        assertThat(price.standardError()).isLessThan(1e-3);
    }

    /** Without interest, a one-touch is worth the rebate of a knock-out whose option is worthless. */
    @Test
    void cashForAHit() {
        double deviation = VOL * Math.sqrt(YEARS);
        double distance = Math.log(1.31) / deviation;
        NormalDistribution normal = new NormalDistribution();
        double chance = normal.cumulativeProbability(-distance - deviation / 2)
                + normal.cumulativeProbability(-distance + deviation / 2) / 1.31;

        assertCovered(
                Prices.barrier(Prices.call(140, YEARS), 131, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 5), 5 * chance);
        for (String payAt : List.of("hit", "expiry")) {
            assertCovered(
                    Trades.product(
                            "touch",
                            "touchType",
                            "one-touch",
                            "upperBarrier",
                            131.0,
                            "years",
                            YEARS,
                            "payout",
                            5.0,
                            "payAt",
                            payAt,
                            "monitoring",
                            "continuous"),
                    5 * chance);
        }
    }

    /** By reflection, a rebate of 12 on every hit would offset a payoff of 24 on half of them. */
    @Test
    void aRebateHidesNoError() {
        double[] errors = DoubleStream.of(0, 12)
                .map(rebate -> Prices.of(
                                Prices.barrier(
                                        Prices.put(100, YEARS), 76, BarrierType.DOWN_OUT, Monitoring.DAILY, rebate),
                                new BlackScholes(VOL),
                                Curve.flat(100, 0, 0),
                                1000)
                        .standardError())
                .toArray();

        assertThat(errors[1]).isGreaterThan(errors[0]);
    }

    private static void assertCovered(EquityProduct product, double expected) {
        assertCovered(product, expected, VOL, Curve.flat(100, 0, 0));
    }

    /** Nor is it needlessly wide: the typical gap is at least half of it. */
    private static void assertCovered(EquityProduct product, double expected, double vol, Curve curve) {
        List<Double> gaps = new ArrayList<>();
        for (int seed = 1; seed <= 12; seed++) {
            Pricer.Price price = Prices.all(List.of(product), new BlackScholes(vol), curve, seed, 12_800)
                    .get(0);
            gaps.add(Math.abs(price.price() - expected) / price.standardError());
        }
        assertThat(gaps).allMatch(gap -> gap < 3);
        assertThat(gaps.stream().sorted().toList().get(gaps.size() / 2))
                .as("%s", gaps)
                .isGreaterThan(0.5);
    }
}
