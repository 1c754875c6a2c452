package org.pruval.model.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.product.equity.Digital;
import org.pruval.testing.Prices;
import org.pruval.testing.Runs;

class NigSvTest {
    /** By an independent Fourier integration of the same cumulant: spot 100, rate 3% and dividend yield 1%. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 80, 20.19409371, 0.98917022", "0.1, 100, 2.16398683, 0.58523882", "0.1, 120, 0.00413562, 0.00082869",
        "0.5, 80, 21.3448755, 0.91649563", "0.5, 100, 5.31517182, 0.61659683", "0.5, 120, 0.09333602, 0.01852457",
        "2, 80, 25.55889192, 0.7842542", "2, 100, 11.57647965, 0.59477389", "2, 120, 2.70389252, 0.26818996"
    })
    void pricesMatchTheReference(double years, double strike, double call, double digital) {
        Curve curve = Curve.flat(100, 0.03, 0.01);
        assertThat(Prices.exact(Prices.call(strike, years), Prices.nigSv(), curve))
                .isCloseTo(call, within(1e-7));
        assertThat(Prices.exact(new Digital(OptionType.CALL, strike, years, 1), Prices.nigSv(), curve))
                .isCloseTo(digital, within(1e-7));
    }

    /** Its variance is then leverage^2 y, perfectly correlated with the price. */
    @Test
    void withoutJumpsItIsHeston() {
        Model model = Models.named("nig-sv").model(new double[] {2, 1.5, 1.2, 0, 12, -6, -0.2});
        for (double strike : new double[] {80, 100, 110}) {
            assertThat(Prices.exact(Prices.call(strike, 1), model, Runs.CURVE))
                    .isCloseTo(
                            Prices.exact(Prices.call(strike, 1), new Heston(0.04, 2, 0.06, 0.24, -1), Runs.CURVE),
                            within(1e-7));
        }
    }
}
