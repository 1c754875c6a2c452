package org.pruval.market.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.testing.Tree;

class BlackScholesAmericanTest {
    private static final List<Dividend> SEVEN = List.of(
            new Dividend(0.9, 6),
            new Dividend(1.9, 6.5),
            new Dividend(2.9, 7),
            new Dividend(3.9, 7.5),
            new Dividend(4.9, 8),
            new Dividend(5.9, 8),
            new Dividend(6.9, 8));

    /** Andersen, Lake and Offengenden (2015), as QuantLib's test suite quotes them. */
    @ParameterizedTest
    @CsvSource({"0.05, 0.1069527028", "0.075, 0.3671112309"})
    void thePublishedPremiums(double rate, double premium) {
        Curve curve = Curve.flat(100, rate, 0.05);
        double european = curve.discount(1) * Black.price(OptionType.PUT, curve.forward(1), 100, 0.25);
        assertThat(ExactPrices.american(OptionType.PUT, 100, 1, curve, 0.25).value() - european)
                .isCloseTo(premium, within(2e-7));
    }

    /**
     * The Europeans are AQFED.jl's, by Haug, Haug and Lewis's integral and on Vellekoop and Nieuwenhuis's set-up. The Americans are
     * QuantLib 1.29's, whose Europeans on the same grid are up to 4e-4 off.
     */
    @ParameterizedTest
    @CsvSource({
        "1, 50, 43.2484558, 50.049",
        "1, 100, 9.07480013, 11.3967",
        "1, 150, 1.0625288, 1.2821",
        "1, 200, 0.10473887, 0.1183",
        "7, 70, 27.21393776, 35.5229",
        "7, 100, 19.48228598, 21.8615",
        "7, 130, 14.13025908, 15.2101"
    })
    void callsOnASharePayingCash(double years, double strike, double european, double american) {
        double vol = years == 1 ? 0.3 : 0.25;
        Curve curve = years == 1
                ? Curve.flat(100, 0, 0).paying(List.of(new Dividend(0.9, 7)), vol)
                : Curve.flat(100, 0.06, 0).paying(SEVEN, vol);
        assertThat(ExactPrices.european(OptionType.CALL, strike, years, curve, vol)
                        .value())
                .isCloseTo(european, within(2e-5));
        assertThat(ExactPrices.american(OptionType.CALL, strike, years, curve, vol)
                        .value())
                .isCloseTo(american, within(4e-4));
        double forward = curve.forward(years);
        double ratio =
                CashSmile.of(curve, years).orElseThrow().at(strike / forward).ratio();
        assertThat(curve.discount(years)
                        * Black.price(OptionType.CALL, forward, strike, ratio * vol * Math.sqrt(years)))
                .isCloseTo(european, within(years == 1 ? 1e-5 : 4e-3));
    }

    @Test
    void theBoundaryEquationAndTheLatticeAgreeWithATree() {
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            OptionType type = trial % 2 == 0 ? OptionType.PUT : OptionType.CALL;
            Tree tree = new Tree(
                    random.nextDouble(70, 130),
                    random.nextDouble(-0.02, 0.1),
                    random.nextDouble(-0.02, 0.08),
                    random.nextDouble(0.1, 0.6),
                    Map.of());
            double years = random.nextDouble(0.05, 2);
            double exact = ExactPrices.american(
                            type, 100, years, Curve.flat(tree.spot(), tree.rate(), tree.yield()), tree.vol())
                    .value();
            assertThat(exact).as("%s %s", type, tree).isCloseTo(tree.price(type, 100, years, true, 2000), within(3e-3));
        }
    }

    /** With q below r below 0 a put is exercised between two boundaries. */
    @Test
    void negativeRatesGiveTwoBoundaries() {
        Tree tree = new Tree(80, -0.01, -0.04, 0.15, Map.of());
        assertThat(ExactPrices.american(OptionType.PUT, 100, 3, Curve.flat(80, -0.01, -0.04), 0.15)
                        .value())
                .isCloseTo(tree.price(OptionType.PUT, 100, 3, true, 3000), within(2e-3))
                .isGreaterThan(tree.price(OptionType.PUT, 100, 3, false, 3000) + 0.5);
    }
}
