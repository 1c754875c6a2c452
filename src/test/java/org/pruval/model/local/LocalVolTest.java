package org.pruval.model.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.Models;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Pricer;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Digital;
import org.pruval.product.equity.ForwardStart;
import org.pruval.testing.Prices;
import org.pruval.testing.Surfaces;
import org.pruval.testing.Trades;

/**
 * Heston's model makes the surface, so that local volatility is its Dupire volatility and a mixing of 1 is Heston's model itself.
 * The barrier and touch values are from finite differences. The touches under a random variance are QuantLib 1.29's. Its barriers
 * of 3.916 and 4.26 are of too coarse a grid: a separate solver gives 3.918, 3.896 and 3.892 at mixing 0.5 as its grid is doubled,
 * and 4.262, 4.254 and 4.251 under Heston. Their limits are used.
 */
class LocalVolTest {
    private static final double[] HESTON = {0.0654, 0.6067, 0.0707, 0.2928, -0.7571};
    private static final Curve CURVE = Curve.flat(100, 0.02, 0.01);
    private static final Surface SURFACE = Surfaces.of(Surfaces.EUROSTOXX, 3);
    private static final EquityProduct UP_AND_OUT =
            Prices.barrier(Prices.call(100, 1), 130, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 0);
    private static final int PATHS = 400_000;

    private static EquityProduct noTouch(double lower, double upper, double years) {
        return Trades.product(
                "touch",
                "touchType",
                "no-touch",
                "lowerBarrier",
                lower,
                "upperBarrier",
                upper,
                "years",
                years,
                "payout",
                1.0,
                "monitoring",
                "continuous");
    }

    private static void assertNear(Pricer.Price price, double expected, double tolerance) {
        assertThat(price.price())
                .as("error %s", price.standardError())
                .isCloseTo(expected, within(tolerance + 2 * price.standardError()));
    }

    @Test
    void europeansAreHestons() {
        Model local = new LocalVol(SURFACE);

        assertThat(Prices.exact(Prices.put(70, 1), local, CURVE)).isCloseTo(1.36148, within(1e-3));
        assertThat(Prices.exact(Prices.call(100, 1), local, CURVE)).isCloseTo(10.12856, within(1e-3));
        assertThat(Prices.exact(Prices.call(130, 1), local, CURVE)).isCloseTo(1.06962, within(1e-3));
        for (double strike : new double[] {60, 90, 101, 125}) {
            for (OptionType type : OptionType.values()) {
                EquityProduct digital = new Digital(type, strike, 0.7, 1);
                assertThat(Prices.exact(digital, local, CURVE))
                        .isCloseTo(Prices.exact(digital, Surfaces.EUROSTOXX, CURVE), within(2e-4));
            }
        }
    }

    @Test
    void aBarrierUnderLocalVolatility() {
        assertNear(Prices.of(UP_AND_OUT, new LocalVol(SURFACE), CURVE, 2 * PATHS), 3.785, 0);
    }

    @ParameterizedTest
    @CsvSource({"0, 3.785,", "0.5, 3.891, 0.2009", "1, 4.250, 0.2248"})
    void mixingLeadsFromLocalVolatilityToHeston(double mixing, double barrier, Double touch) {
        List<Pricer.Price> prices = Prices.all(
                List.of(UP_AND_OUT, noTouch(80, 120, 1)), Surfaces.mixed(SURFACE, HESTON, mixing), CURVE, 1, PATHS);

        assertThat(prices.get(0).price()).isCloseTo(barrier, within(0.015));
        double expected =
                touch != null ? touch : BackwardEquation.price(SURFACE::volatility, CURVE, 1, 80, 120, level -> 1);
        assertThat(prices.get(1).price()).isCloseTo(expected, within(0.003));
    }

    /** Jumps make the short smile as steep as an index's, which is the hard case for daily steps. */
    @ParameterizedTest
    @CsvSource({"0.1, 90, 104", "0.5, 70, 110", "0.5, 92, 160"})
    void localVolatilityMatchesTheBackwardEquation(double years, double lower, double upper) {
        Surface steep = Surfaces.of(new Bates(new Heston(0.025, 2, 0.04, 0.8, -0.8), 0.3, -0.08, 0.1), 0.5);
        EquityProduct option = Trades.product(
                "double-barrier",
                "type",
                "call",
                "strike",
                96.0,
                "years",
                years,
                "lowerBarrier",
                lower,
                "upperBarrier",
                upper,
                "knock",
                "out",
                "monitoring",
                "continuous");
        double expected =
                BackwardEquation.price(steep::volatility, CURVE, years, lower, upper, level -> Math.max(0, level - 96));

        Pricer.Price price = Prices.of(option, new LocalVol(steep), CURVE, PATHS);

        assertNear(price, expected, 0.003 * expected);
    }

    /** QuantLib's test suite, testMoustacheGraph, after Clark (2011), figure 8.8: the price less Black-Scholes's, to 0.01. */
    @Test
    @Tag("slow")
    void doubleNoTouchesDrawTheMoustache() {
        double[] heston = {0.09, 1, 0.06, 0.8, -0.8};
        double[] published = {
            0.0334, 0.1141, 0.1319, 0.0957, 0.0464, 0.0058, -0.0192, -0.0293, -0.0297, -0.0251, -0.0192, -0.0134,
            -0.0084, -0.0045, -0.0015, 0.0005, 0.0017, 0.002
        };
        Model truth = Models.named("heston").model(heston);
        double vol = Black.deviation(
                OptionType.CALL,
                CURVE.forward(1),
                100,
                Prices.exact(Prices.call(100, 1), truth, CURVE) / CURVE.discount(1),
                0);
        List<EquityProduct> touches = IntStream.range(0, published.length)
                .mapToObj(i -> noTouch(90 - 5 * i, 110 + 5 * i, 1))
                .toList();

        List<Pricer.Price> mixed =
                Prices.all(touches, Surfaces.mixed(Surfaces.of(truth, 1), heston, 0.9), CURVE, 1, 100_000);
        List<Pricer.Price> flat = Prices.all(touches, new BlackScholes(vol), CURVE, 1, 100_000);
        double[] gaps = IntStream.range(0, published.length)
                .mapToDouble(i -> mixed.get(i).price() - flat.get(i).price())
                .toArray();

        assertThat(gaps).containsExactly(published, within(0.01));
    }

    /** QuantLib's test suite, testForwardSkewSLV, to 0.002: a flat surface of 30%, from one year to two. */
    @Test
    void theForwardSmileOfAFlatSurface() {
        double[] strikes = {0.5, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2};
        double[] published = {
            0.37804, 0.346608, 0.330682, 0.314978, 0.300399, 0.287273, 0.272916, 0.26518, 0.268663, 0.277052
        };
        Curve curve = Curve.flat(100, 0.05, 0.02);
        Model model =
                Surfaces.mixed(Surfaces.of(new BlackScholes(0.3), 2), new double[] {0.09, 2, 0.06, 0.6, -0.75}, 1);
        List<ForwardStart> options = Arrays.stream(strikes)
                .mapToObj(k -> new ForwardStart(k < 1 ? OptionType.PUT : OptionType.CALL, k, 1, 2, null))
                .toList();

        List<Pricer.Price> prices = Prices.all(List.copyOf(options), model, curve, 1, PATHS);
        double[] vols = new double[strikes.length];
        Arrays.setAll(
                vols,
                i -> Black.deviation(
                        options.get(i).type(),
                        curve.forward(2),
                        strikes[i] * curve.forward(1),
                        prices.get(i).price() / curve.discount(2),
                        0));

        assertThat(vols).containsExactly(published, within(0.002));
    }

    /**
     * Independent daily Euler simulations, with a standard error of 0.018. Where the variance is often near zero, that step is biased: it
     * gives 12.85 for the second Heston price. That one is from exact noncentral chi-squared transitions, on 1.5 million paths.
     */
    @ParameterizedTest
    @CsvSource({
        "0.0654, 0.6067, 0.0707, 0.2928, -0.7571, 9.026, 0.018, 7.415",
        "0.04, 1.5, 0.05, 0.7, -0.75, 12.920, 0.006, 8.874"
    })
    @Tag("slow")
    void aCliquetIsFarCheaperUnderLocalVolatility(
            double v0,
            double kappa,
            double theta,
            double sigma,
            double rho,
            double underHeston,
            double error,
            double underLocal) {
        Curve curve = Curve.flat(1, 0.03, 0);
        Model heston = new Heston(v0, kappa, theta, sigma, rho);
        Surface surface = Surfaces.of(heston, 3);
        EquityProduct cliquet = Trades.product(
                "cliquet",
                "notional",
                100.0,
                "years",
                3.0,
                "resets",
                "quarterly",
                "localFloor",
                -0.05,
                "localCap",
                0.05,
                "globalFloor",
                0.0);

        List<Pricer.Price> prices = Stream.of(
                        heston,
                        Surfaces.mixed(surface, new double[] {v0, kappa, theta, sigma, rho}, 1),
                        new LocalVol(surface))
                .map(model -> Prices.of(cliquet, model, curve, 200_000))
                .toList();

        assertNear(prices.get(0), underHeston, 3 * error);
        assertNear(prices.get(1), underHeston, 3 * error);
        assertNear(prices.get(2), underLocal, 3 * 0.018);
    }

    /** Their price noise is the same whatever the correlation, so they agree path by path. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.9, 0, 0.5})
    void withoutMixingTheCorrelationChangesNoPath(double rho) {
        Surface surface = Surfaces.of(new Heston(0.04, 2, 0.05, 0.5, -0.6), 1);
        List<EquityProduct> barrier =
                List.of(Prices.barrier(Prices.call(95, 0.25), 110, BarrierType.UP_OUT, Monitoring.DAILY, 0));
        Curve curve = Curve.flat(100, 0.02, 0);
        Pricer.Price local =
                Prices.all(barrier, new LocalVol(surface), curve, 1, 12_800).get(0);
        Model mixed = Surfaces.mixed(surface, new double[] {0.04, 2, 0.04, 0.5, rho}, 0);

        assertThat(Prices.all(barrier, mixed, curve, 1, 12_800).get(0).price())
                .isCloseTo(local.price(), within(local.standardError() / 4));
    }
}
