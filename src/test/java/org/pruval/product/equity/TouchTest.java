package org.pruval.product.equity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Pricer;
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
        assertThat(Trades.problems("touch", "touchType", "no-touch", "payAt", "hit", "years", 1.0))
                .contains("cannot pay at the hit", "it has no barrier");
    }
}
