package org.pruval.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class JointKernelsTest {
    private final Random random = new Random(1);

    private float[] row(double low, double high) {
        float[] row = Kernels.row();
        IntStream.range(0, row.length).forEach(i -> row[i] = (float) random.nextDouble(low, high));
        return row;
    }

    @Test
    void bothAgreeToTheBit() {
        float[][] in = {row(-6, 6), row(-1, 1), row(-1, 1), row(0, 1), row(-2, 2)};
        List<float[][]> results = new ArrayList<>();
        List<Double> dots = new ArrayList<>();
        for (JointKernels kernels : List.of(new ScalarJointKernels(), new VectorJointKernels())) {
            float[][] out = new float[10][Kernels.LANES];
            kernels.logOdds(in[0], out[0]);
            kernels.lowest(in[0], 0.1f, in[1], -0.2f, in[2], 0.3f, out[1], out[2]);
            kernels.standing(-0.5f, 1.5f, out[1], out[2], out[3], out[4], out[5]);
            kernels.continuation(in[4], out[3], out[5], in[3], in[1], out[4], out[6]);
            out[7] = in[3].clone();
            kernels.observe(
                    new ObservationStep(-0.3f, 2, 0.02f, 1, 0.1f, 3, 0.97f), out[1], out[6], out[7], out[8], out[9]);
            dots.add(kernels.dot(in[1], in[2], Kernels.row()));
            results.add(out);
        }
        assertThat(results.get(1)).isDeepEqualTo(results.get(0));
        assertThat(dots.get(1))
                .isEqualTo(dots.get(0))
                .isCloseTo(
                        IntStream.range(0, Kernels.LANES)
                                .mapToDouble(i -> in[1][i] * in[2][i])
                                .sum(),
                        within(1e-5));
        for (int i = 0; i < Kernels.LANES; i++) {
            float[] sorted = {in[0][i] + 0.1f, in[1][i] - 0.2f, in[2][i] + 0.3f};
            Arrays.sort(sorted);
            assertThat(new float[] {results.get(0)[1][i], results.get(0)[2][i]}).containsExactly(sorted[0], sorted[1]);
        }
    }

    @Test
    void tiedNumbersAreOneMixAndItsTransforms() {
        List<Shocks> factors = List.of(new Shocks(Kernels.BEST), new Shocks(Kernels.BEST));
        factors.get(0).start(1);
        factors.get(1).start(2);
        TiedShocks tied = new TiedShocks(Kernels.BEST, factors);
        tied.tie(new Tie(List.of(0.6, 0.8), List.of(1.0, 0.0)), 0);
        Shocks.Draws draws = tied.steps(Shocks.Source.VARIANCE);
        NormalDistribution normal = new NormalDistribution();
        for (int step = 0; step < 200; step++) {
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                double z = 0.6 * factors.get(0).steps(Shocks.Source.VARIANCE).normal(step)[lane]
                        + 0.8 * factors.get(1).steps(Shocks.Source.VARIANCE).normal(step)[lane];
                assertThat((double) draws.normal(step)[lane]).isCloseTo(z, within(1e-6));
                assertThat((double) draws.uniform(step)[lane]).isCloseTo(normal.cumulativeProbability(z), within(1e-6));
                assertThat((double) draws.log(step)[lane])
                        .isCloseTo(Math.log(normal.cumulativeProbability(z)), within(1e-3));
            }
        }
    }
}
