package org.pruval.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.pruval.contract.OptionType;

class BlackTest {
    @Test
    void theNormalDistributionMatchesHipparchusFarIntoTheTail() {
        for (double z = -30; z < 8; z += 0.137) {
            assertThat(Normal.cdf(z) / (Erf.erfc(-z / Math.sqrt(2)) / 2)).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void impliedDeviationInvertsThePriceFromAnyGuess() {
        for (double deviation : new double[] {0.02, 0.3, 3}) {
            for (double strike : new double[] {90, 100, 115}) {
                for (double guess : new double[] {0, 1e-3, 10}) {
                    OptionType type = strike < 100 ? OptionType.PUT : OptionType.CALL;
                    assertThat(Black.deviation(type, 100, strike, Black.price(type, 100, strike, deviation), guess))
                            .isCloseTo(deviation, within(1e-9));
                }
            }
        }
    }
}
