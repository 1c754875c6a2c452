package org.pruval.product.equity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.market.Curve;
import org.pruval.market.Normal;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.Bumps;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Grids;
import org.pruval.pricing.Pricer;
import org.pruval.pricing.VanillaPricer;
import org.pruval.testing.Prices;
import org.pruval.testing.Trades;

/** The published values are Haug's (2007, p. 181; 1998, p. 95), as QuantLib's test suite has them. */
class TouchTest {
    @ParameterizedTest
    @CsvSource({
        "no-touch, 80, 120, 0.1, 9.8716",
        "no-touch, 80, 120, 0.2, 8.9307",
        "no-touch, 85, 115, 0.3, 3.7100",
        "no-touch, 90, 110, 0.5, 0.0059",
        "no-touch, 95, 105, 0.2, 0.0911",
        "one-touch, 80, 120, 0.5, 7.9663",
        "one-touch, 90, 110, 0.2, 6.2006"
    })
    void twoBarriersMatchHaug(String kind, double lower, double upper, double vol, double published) {
        EquityProduct touch = Trades.product(
                "touch",
                "touchType",
                kind,
                "lowerBarrier",
                lower,
                "upperBarrier",
                upper,
                "years",
                0.25,
                "payout",
                10.0,
                "payAt",
                "expiry",
                "monitoring",
                "continuous");
        Pricer.Price price = Prices.of(touch, new BlackScholes(vol), Curve.flat(100, 0.05, 0.02), 400_000);

        Prices.assertClose(price, published, 1e-4, touch);
        assertThat(price.standardError()).isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({"lowerBarrier, 105, 9.7264", "upperBarrier, 95, 11.6553"})
    void cashAtTheHitMatchesHaug(String side, double spot, double published) {
        EquityProduct touch = Trades.product(
                "touch",
                "touchType",
                "one-touch",
                side,
                100.0,
                "years",
                0.5,
                "payout",
                15.0,
                "monitoring",
                "continuous");
        Pricer.Price price = Prices.of(touch, new BlackScholes(0.2), Curve.flat(spot, 0.1, 0), 400_000);

        Prices.assertClose(price, published, 1e-4, touch);
        assertThat(price.standardError()).isLessThan(0.01);
    }

    /** With no diffusion, and jumps that always cross, the barrier is hit at the first jump: E exp(-r t) of an exponential time. */
    @ParameterizedTest
    @ValueSource(strings = {"daily", "continuous"})
    void aJumpAcrossTheBarrierIsAHit(String monitoring) {
        Model jumps = new Bates(new Heston(1e-4, 1, 1e-4, 1e-3, 0), 2, -0.9, 0.01);
        EquityProduct touch = Trades.product(
                "touch",
                "touchType",
                "one-touch",
                "lowerBarrier",
                70.0,
                "upperBarrier",
                900.0,
                "payout",
                1.0,
                "years",
                0.1,
                "monitoring",
                monitoring);

        Prices.assertClose(
                Prices.of(touch, jumps, Curve.flat(100, 0.05, 0), 200_000),
                2 / 2.05 * (1 - Math.exp(-2.05 * 0.1)),
                1e-4,
                touch);
    }

    @ParameterizedTest
    @CsvSource({
        "one-touch, hit, false, 7",
        "one-touch, hit, true, 0",
        "one-touch, expiry, true, 6.658606",
        "no-touch, expiry, false, 0"
    })
    void oneThatWasHitOwesWhatIsNotYetPaid(String kind, String payAt, boolean knocked, double expected) {
        EquityProduct touch = Trades.product(
                "touch",
                "touchType",
                kind,
                "upperBarrier",
                100.0,
                "years",
                1.0,
                "payout",
                7.0,
                "payAt",
                payAt,
                "knocked",
                knocked);

        assertThat(Prices.exact(touch, new BlackScholes(0.2), Curve.flat(100, 0.05, 0)))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void termsThatCannotHoldAreRefused() {
        assertThat(Trades.problems("touch", "touchType", "no-touch", "payAt", "hit", "payout", 1.0, "years", 1.0))
                .contains("cannot pay at the hit", "it has no barrier");
    }

    /** With one close left, a one-touch is a digital: its delta is -phi(d) / (S sigma sqrt T), at no interest. */
    @Test
    void aShortOnesDeltaIsNotSmoothedAway() {
        EquityProduct touch =
                Trades.product("touch", "touchType", "one-touch", "lowerBarrier", 98.7, "years", 0.005, "payout", 1.0);
        double deviation = 0.18 * Math.sqrt(0.005);
        double d = Math.log(0.987) / deviation + deviation / 2;

        assertThat(bumped(touch, new BlackScholes(0.18)).delta())
                .isCloseTo(-Normal.density(d) / (100 * deviation), withinPercentage(3));
    }

    /** A no-touch is worth nothing at its barrier, and close to it is linear in the distance. */
    @Test
    void nearABarrierTheDeltaIsTheModelsOwn() {
        EquityProduct touch = Trades.product(
                "touch",
                "touchType",
                "no-touch",
                "lowerBarrier",
                99.7,
                "upperBarrier",
                112.0,
                "years",
                0.5,
                "payout",
                1.0,
                "monitoring",
                "continuous");
        Model heston = new Heston(0.03, 1.5, 0.04, 0.6, -0.8);

        assertThat(bumped(touch, heston).nearBarrier())
                .isCloseTo(
                        Prices.of(touch, heston, Curve.flat(100, 0, 0), 400_000).price() / 0.3, withinPercentage(15));
    }

    private static Bumps.Total bumped(EquityProduct product, Model model) {
        Curve curve = Curve.flat(100, 0, 0);
        TimeGrid grid = Grids.of(List.of(product.claim(curve)), null, curve)
                .values()
                .iterator()
                .next();
        return new Bumps(grid, curve, 1, 400_000)
                .of(List.of(product), new VanillaPricer(model, curve))
                .get(0);
    }
}
