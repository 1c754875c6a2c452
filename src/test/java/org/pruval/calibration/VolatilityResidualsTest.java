package org.pruval.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.market.Black;
import org.pruval.market.Quote;
import org.pruval.testing.Benchmarks;

class VolatilityResidualsTest {
    private final Benchmark dax = Benchmarks.dax();
    private final Residuals residuals = new VolatilityResiduals(dax);

    private double[] pricesAt(double volatility) {
        double[] prices = new double[dax.size()];
        Arrays.setAll(prices, i -> {
            Quote quote = dax.quotes().get(i);
            double years = quote.years();
            return dax.curve().discount(years)
                    * Black.price(
                            quote.type(), dax.curve().forward(years), quote.strike(), volatility * Math.sqrt(years));
        });
        return prices;
    }

    /** The tangent serves the small rises, and the inversion the large one. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-7, -1e-7, 0.05})
    void aRiseInVolatilityRaisesEachResidualByAsMuch(double rise) {
        double[] base = residuals.apply(pricesAt(0.4));
        double[] moved = residuals.near(pricesAt(0.4), base).apply(pricesAt(0.4 + rise));
        for (int i = 0; i < base.length; i++) {
            assertThat((moved[i] - base[i]) / rise).isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void aPriceWithoutTimeValueHasNoTangent() {
        double[] base = residuals.apply(pricesAt(0));
        Residuals near = residuals.near(pricesAt(0), base);
        assertThat(near.apply(pricesAt(0))).containsExactly(base);
        assertThat(near.apply(pricesAt(0.4)))
                .containsExactly(
                        Arrays.stream(base).map(residual -> residual + 0.4).toArray(), within(1e-10));
    }
}
