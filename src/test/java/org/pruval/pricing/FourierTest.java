package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Prices.call;
import static org.pruval.testing.Prices.exact;
import static org.pruval.testing.Prices.put;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.NumericalException;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.Smile;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.NigCir;
import org.pruval.product.equity.Digital;
import org.pruval.testing.Prices;

class FourierTest {
    private static final Curve ZERO = Curve.flat(100, 0, 0);

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "Lewis 2019,               100, 1,    0.01, 0.02, 0.04,  4,   0.25,  1,    -0.5, 16.0701549170288, 1e-10",
        "Andersen 2008 case 1,     140, 10,   0,    0,    0.04,  0.5, 0.04,  1,    -0.9, 0.29577444,       1e-8",
        "short expiry,             100, 0.02, 0.05, 0,    0.04,  1.5, 0.04,  0.3,  -0.7, 1.1775156238,     1e-9",
        "no vol of vol,            100, 1,    0.05, 0,    0.04,  2,   0.09,  0,    -0.5, 12.77148777,      1e-8",
        "vanishing vol of vol,     100, 1,    0.05, 0,    0.04,  2,   0.09,  1e-8, -0.5, 12.77148777,      1e-8",
        "exploding moments,        100, 10,   0,    0,    0.04,  1,   0.04,  1,    0.5,  22.3773097562,    1e-9"
    })
    void hestonMatchesKnownCalls(
            String name,
            double strike,
            double years,
            double rate,
            double yield,
            double v0,
            double kappa,
            double theta,
            double sigma,
            double rho,
            double price,
            double tolerance) {
        assertThat(exact(call(strike, years), new Heston(v0, kappa, theta, sigma, rho), Curve.flat(100, rate, yield)))
                .as(name)
                .isCloseTo(price, within(tolerance));
    }

    /** Jumps of one size are the case in which the characteristic function dips and recovers. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void batesAtConstantVarianceIsMertonsSeries(double jumpVol) {
        double lambda = 15;
        double growth = -0.1 + jumpVol * jumpVol / 2;
        double expected = 0;
        double probability = Math.exp(-lambda);
        for (int n = 0; n < 100; n++) {
            expected += probability
                    * Black.price(
                            OptionType.CALL,
                            100 * Math.exp(n * growth - lambda * Math.expm1(growth)),
                            95,
                            Math.sqrt(4e-4 + n * jumpVol * jumpVol));
            probability *= lambda / (n + 1);
        }
        assertThat(exact(call(95, 1), new Bates(new Heston(4e-4, 1, 4e-4, 0, 0), lambda, -0.1, jumpVol), ZERO))
                .isCloseTo(expected, within(1e-8));
    }

    @Test
    void blackScholesMatchesTheClosedFormAtEveryScale() {
        NormalDistribution normal = new NormalDistribution();
        for (double deviation : new double[] {1e-7, 1e-4, 0.01, 0.3, 3, 8}) {
            for (double distance : new double[] {-9, -2, 0, 0.5, 3, 9}) {
                double strike = 100 * Math.exp(distance * Math.min(deviation, 1));
                Model model = new BlackScholes(deviation);
                assertThat(exact(put(strike, 1), model, ZERO))
                        .isCloseTo(
                                Black.price(OptionType.PUT, 100, strike, deviation),
                                within(1e-8 * Math.max(1, strike / 100)));
                assertThat(exact(new Digital(OptionType.CALL, strike, 1, 1), model, ZERO))
                        .isCloseTo(
                                normal.cumulativeProbability(Math.log(100 / strike) / deviation - deviation / 2),
                                within(1e-8));
            }
        }
    }

    @Test
    void aFarStrikeNearExpiryIsWorthItsIntrinsicValue() {
        Model model = new Heston(0.007, 0.8, 0.007, 0.1, -0.2);
        assertThat(exact(call(200, 1 / 365.0), model, ZERO)).isZero();
        assertThat(exact(put(200, 1 / 365.0), model, ZERO)).isEqualTo(100);
    }

    @Test
    void expiryTodayPaysTheIntrinsicValue() {
        assertThat(exact(call(111, 0), new BlackScholes(0.2), Curve.flat(111.205, 0.05, 0)))
                .isCloseTo(0.205, within(1e-12));
    }

    @Test
    void pricesFallWithStrikeAndADigitalIsTheirSlope() {
        for (Model model : Prices.models()) {
            for (double years : new double[] {2 / 365.0, 0.5, 12}) {
                Smile slice = model.smile(years, Smile.Accuracy.EXACT);
                for (double strike = 0.3; strike < 3; strike += 0.07) {
                    double slope = (slice.vanilla(OptionType.CALL, strike - 1e-6)
                                    - slice.vanilla(OptionType.CALL, strike + 1e-6))
                            / 2e-6;
                    assertThat(slice.digital(OptionType.CALL, strike))
                            .isBetween(0.0, 1.0)
                            .isCloseTo(slope, within(1e-6));
                    assertThat(slice.vanilla(OptionType.CALL, strike) - slice.vanilla(OptionType.PUT, strike))
                            .isCloseTo(1 - strike, within(1e-14));
                }
            }
        }
    }

    @Test
    void anInfiniteForwardGivesNoPrice() {
        assertThatThrownBy(() -> exact(call(100, 30), new NigCir(0.1, 1, 5, 2, 3, 1.5), ZERO))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("infinite");
    }
}
