package org.pruval.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.market.Normal;

class PathsTest {
    private static final double[] VOLS = {0.2, 0.3};

    /** One step of a year, with the second asset's shock mixed from both. */
    private static void simulate(Paths paths, double correlation) {
        float[] first = normals(paths.asset(0));
        float[] second = normals(paths.asset(1));
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            double[] z = {
                first[lane], correlation * first[lane] + Math.sqrt(1 - correlation * correlation) * second[lane]
            };
            for (int asset = 0; asset < 2; asset++) {
                paths.asset(asset).logLevel(1)[lane] = (float) (VOLS[asset] * (z[asset] - VOLS[asset] / 2));
            }
        }
    }

    private static float[] normals(Paths paths) {
        return paths.shocks().steps(Shocks.Source.PRICE).normal(0);
    }

    /** Margrabe (1978): at equal spots, 2 N(s / 2) - 1, where s is the volatility of the ratio. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void twoAssetsPriceTheOptionToExchangeThem(double correlation) {
        Paths paths = new Paths(Kernels.BEST);
        StreamingStatistics payoffs = new StreamingStatistics();
        for (int block = 0; block < 1000; block++) {
            paths.start(Shocks.key(1, block));
            paths.clear();
            simulate(paths, correlation);
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                payoffs.addValue(
                        Math.max(0, paths.level(1)[lane] - paths.asset(1).level(1)[lane]));
            }
        }
        double spread = Math.sqrt(0.04 + 0.09 - 2 * correlation * 0.06);
        assertThat(payoffs.getMean())
                .isCloseTo(
                        2 * Normal.cdf(spread / 2) - 1,
                        within(4 * payoffs.getStandardDeviation() / Math.sqrt(256_000)));
    }

    @Test
    void anAssetsShocksDependOnTheBlockAlone() {
        Paths used = new Paths(Kernels.BEST);
        used.start(1);
        normals(used.asset(3));
        used.start(2);
        Paths fresh = new Paths(Kernels.BEST);
        fresh.start(2);
        assertThat(normals(used.asset(2))).isEqualTo(normals(fresh.asset(2))).isNotEqualTo(normals(fresh.asset(1)));
    }
}
