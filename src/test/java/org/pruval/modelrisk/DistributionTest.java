package org.pruval.modelrisk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class DistributionTest {

    @Test
    void theQuantileInterpolatesBetweenTheMiddlesOfTheSteps() {
        // The values 10, 20 and 40 stand at 0.05, 0.25 and 0.7.
        double[] values = {40, -99, 10, 20};
        double[] weights = {0.6, 0, 0.1, 0.3};
        assertThat(DoubleStream.of(0.01, 0.1, 0.25, 0.475, 0.9)
                        .map(new Distribution(values, weights)::quantile)
                        .toArray())
                .containsExactly(new double[] {10, 12.5, 20, 30, 40}, within(1e-12));
        assertThat(Distribution.mean(values, weights)).isCloseTo(31, within(1e-12));
        assertThat(Distribution.absoluteDeviation(values, weights))
                .isCloseTo(0.6 * 9 + 0.1 * 21 + 0.3 * 11, within(1e-12));
    }

    @Test
    void equalWeightsGiveHyndmanAndFansFifthQuantile() {
        Random random = new Random(4);
        for (int size = 1; size < 200; size += 7) {
            double[] values = random.ints(size, 0, 40).asDoubleStream().toArray();
            double[] weights = new double[size];
            Arrays.fill(weights, 1.0 / size);
            for (double percent : new double[] {1, 10, 50, 90}) {
                assertThat(new Distribution(values, weights).quantile(percent / 100))
                        .isCloseTo(
                                new Percentile(percent)
                                        .withEstimationType(Percentile.EstimationType.R_5)
                                        .evaluate(values),
                                within(1e-9));
            }
        }
    }
}
