package org.pruval.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.pruval.contract.Schedule;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.testing.Prices;
import org.pruval.testing.Surfaces;

class KernelsTest {
    private final Random random = new Random(1);

    @Test
    void vectorAndScalarPathsAgreeToTheBit() {
        TimeGrid grid = new TimeGrid(Schedule.Even.upTo(1, 252).times(), time -> 0.02 * time);
        Surface surface = Surfaces.of(Surfaces.EUROSTOXX, 0.5);
        List<Model> models = new ArrayList<>(Prices.models());
        models.addAll(
                List.of(new LocalVol(surface), Surfaces.mixed(surface, new double[] {0.04, 1.5, 0.05, 0.9, -0.7}, 1)));
        for (Model model : models) {
            Paths scalar = new Paths(new ScalarKernels());
            Paths vector = new Paths(new VectorKernels());
            for (Paths paths : List.of(scalar, vector)) {
                paths.shocks().start(7);
                model.simulator(grid).simulate(paths, 252);
            }
            assertThat(vector.level(252)).isEqualTo(scalar.level(252));
            for (boolean high : new boolean[] {true, false}) {
                assertThat(vector.extreme(high, true, 252)).isEqualTo(scalar.extreme(high, true, 252));
                assertThat(vector.extreme(high, false, 252)).isEqualTo(scalar.extreme(high, false, 252));
            }
        }
    }

    @Test
    void payoffRowsMatchTheirFormulasAndEachOther() {
        float[] a = Kernels.row();
        float[] b = Kernels.row();
        double expected = 0;
        for (int i = 0; i < Kernels.LANES; i++) {
            a[i] = random.nextFloat();
            b[i] = random.nextFloat();
            expected += -2 * (Math.min(Math.max((a[i] - 0.4) * 3 + 0.5, 0), 1) - b[i]) * a[i] + 0.25 * b[i];
        }
        List<Double> totals = new ArrayList<>();
        for (Kernels kernels : List.of(new ScalarKernels(), new VectorKernels())) {
            float[] row = Kernels.row();
            kernels.ramp(a, 0.4f, 3, 0.5f, 1, row);
            kernels.gap(-2, row, b, a, row);
            kernels.addScaled(0.25f, b, row);
            totals.add(kernels.total(row));
        }
        assertThat(totals.get(0)).isCloseTo(expected, within(1e-4)).isEqualTo(totals.get(1));
    }

    @Test
    void aPolynomialOnTheUnitCircleSumsItsWaves() {
        double[] re = random.doubles(100, -1, 1).toArray();
        double[] im = random.doubles(100, -1, 1).toArray();
        double[] angles = random.doubles(Elementary.NODES, -3, 3).toArray();
        List<double[]> sums = new ArrayList<>();
        for (Elementary functions : List.of(new ScalarElementary(), new VectorElementary())) {
            double[] x = Arrays.stream(angles).map(Math::cos).toArray();
            double[] y = Arrays.stream(angles).map(Math::sin).toArray();
            functions.polynomial(re, im, x, y, x.length);
            assertThat(y[0])
                    .isCloseTo(
                            IntStream.range(0, re.length)
                                    .mapToDouble(n -> re[n] * Math.sin(n * angles[0]) + im[n] * Math.cos(n * angles[0]))
                                    .sum(),
                            within(1e-11));
            sums.add(x);
        }
        assertThat(sums.get(0))
                .isEqualTo(sums.get(1))
                .containsExactly(
                        Arrays.stream(angles)
                                .map(angle -> IntStream.range(0, re.length)
                                        .mapToDouble(n -> re[n] * Math.cos(n * angle) - im[n] * Math.sin(n * angle))
                                        .sum())
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void normalsAreTheQuantilesOfTheUniforms() {
        NormalDistribution normal = new NormalDistribution();
        Shocks shocks = new Shocks(Kernels.BEST);
        shocks.start(3);
        Shocks.Draws draws = shocks.steps(Shocks.Source.PRICE);
        int[] deciles = new int[10];
        for (int step = 0; step < 400; step++) {
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                double u = draws.uniform(step)[lane];
                deciles[(int) (10 * u)]++;
                assertThat((double) draws.normal(step)[lane])
                        .isCloseTo(normal.inverseCumulativeProbability(u), within(3e-6));
                assertThat((double) draws.log(step)[lane]).isCloseTo(Math.log(u), within(2e-6));
            }
        }
        // Chi-squared with 9 degrees of freedom passes 27.9 once in a thousand.
        assertThat(Arrays.stream(deciles)
                        .mapToDouble(count -> Math.pow(count - 10240, 2) / 10240)
                        .sum())
                .isLessThan(27.9);
    }

    @Test
    void aRandomNumberDoesNotDependOnWhatWasDrawnBefore() {
        Shocks first = new Shocks(Kernels.BEST);
        Shocks second = new Shocks(Kernels.BEST);
        second.start(8);
        second.steps(Shocks.Source.PRICE).normal(99);
        first.start(9);
        second.start(9);
        second.steps(Shocks.Source.VARIANCE).log(5);
        assertThat(second.steps(Shocks.Source.PRICE).normal(40))
                .isEqualTo(first.steps(Shocks.Source.PRICE).normal(40))
                .isNotEqualTo(first.steps(Shocks.Source.VARIANCE).normal(40));
    }

    @Test
    void elementaryFunctionsMatchTheJdkAndEachOther() {
        for (int trial = 0; trial < 300; trial++) {
            double[] x = random.doubles(Elementary.NODES, -50, 50).toArray();
            double[] y = random.doubles(Elementary.NODES, -3000, 3000)
                    .map(value -> value * Math.pow(10, -random.nextInt(6)))
                    .toArray();
            double[][] scalar = all(new ScalarElementary(), x, y);
            assertThat(all(new VectorElementary(), x, y)).isDeepEqualTo(scalar);
            for (int i = 0; i < x.length; i++) {
                assertThat(scalar[0][i] / Math.exp(x[i])).isCloseTo(1, within(1e-15));
                assertThat(scalar[1][i]).isCloseTo(Math.log(Math.abs(y[i])), within(4e-15));
                assertThat(scalar[2][i]).isCloseTo(Math.sin(y[i]), within(1e-15));
                assertThat(scalar[3][i]).isCloseTo(Math.cos(y[i]), within(1e-15));
                assertThat(scalar[4][i]).isCloseTo(Math.atan2(y[i], x[i]), within(2e-15));
            }
        }
    }

    @Test
    void theNormalDistributionMatchesHipparchusInBothKernels() {
        double[] x = random.doubles(Elementary.NODES, -9, 9).toArray();
        double[][] scalar = {x.clone(), new double[x.length]};
        double[][] vector = {x.clone(), new double[x.length]};
        new ScalarElementary().normal(scalar[0], scalar[1]);
        new VectorElementary().normal(vector[0], vector[1]);
        assertThat(vector[0]).isEqualTo(scalar[0]);
        NormalDistribution normal = new NormalDistribution();
        for (int i = 0; i < x.length; i++) {
            assertThat(scalar[0][i] / normal.cumulativeProbability(x[i])).isCloseTo(1, within(1e-10));
        }
    }

    @Test
    void rootsOfSumsAgreeInBothKernels() {
        double[][] rows = {
            random.doubles(Elementary.NODES).toArray(),
            random.doubles(Elementary.NODES).toArray()
        };
        double[][] out = new double[2][Elementary.NODES];
        new ScalarElementary().rootOfSum(rows, new double[] {2, -1}, out[0]);
        new VectorElementary().rootOfSum(rows, new double[] {2, -1}, out[1]);
        assertThat(out[0])
                .isEqualTo(out[1])
                .containsExactly(
                        IntStream.range(0, Elementary.NODES)
                                .mapToDouble(i -> Math.sqrt(Math.max(0, 2 * rows[0][i] - rows[1][i])))
                                .toArray(),
                        within(1e-14));
    }

    @Test
    void aRootAndItsSlopeMatchTheirFormulasInBothKernels() {
        double[][] rows = {
            new Random(1).doubles(Elementary.NODES).toArray(),
            new Random(2).doubles(Elementary.NODES).toArray()
        };
        double[][] weights = {{3, 1}, {2, -1}};
        double[][] roots = new double[2][Elementary.NODES];
        double[][][] slopes = new double[2][1][Elementary.NODES];
        new ScalarElementary().rootAndSlopes(rows, weights, 0.01, roots[0], slopes[0]);
        new VectorElementary().rootAndSlopes(rows, weights, 0.01, roots[1], slopes[1]);
        assertThat(roots[0]).isEqualTo(roots[1]);
        assertThat(slopes[0]).isEqualTo(slopes[1]);
        for (int i = 0; i < Elementary.NODES; i++) {
            double root = Math.sqrt(Math.max(0.01, 2 * rows[0][i] - rows[1][i]));
            assertThat(roots[0][i]).isCloseTo(root, within(1e-14));
            assertThat(slopes[0][0][i]).isCloseTo((3 * rows[0][i] + rows[1][i]) / (2 * root), within(1e-12));
        }
    }

    @Test
    void exerciseMatchesItsFormulaInBothKernels() {
        float[][] in = new float[3][Kernels.LANES];
        Arrays.stream(in).forEach(row -> IntStream.range(0, Kernels.LANES).forEach(i -> row[i] = random.nextFloat()));
        List<float[]> results = new ArrayList<>();
        for (Kernels kernels : List.of(new ScalarKernels(), new VectorKernels())) {
            float[] alive = Kernels.row();
            float[] gains = Kernels.row();
            Arrays.fill(alive, 0.5f);
            kernels.exercise(new ExerciseStep(0.2f, 0.3f, 0.4f, 0.8f, -2, 3, -1), in[0], in[1], in[2], alive, gains);
            for (int i = 0; i < Kernels.LANES; i++) {
                double w = Math.min(in[2][i], 0.8);
                double now = 0.5 * Math.min(1, Math.max(0, 0.5 - 2 * (in[0][i] - 0.2 - 0.3 * w - 0.4 * w * w)));
                assertThat(new double[] {alive[i], gains[i]})
                        .containsExactly(new double[] {0.5 - now, now * (3 - in[1][i])}, within(1e-5));
            }
            results.add(gains);
        }
        assertThat(results.get(0)).isEqualTo(results.get(1));
    }

    private static double[][] all(Elementary functions, double[] x, double[] y) {
        double[][] out = {
            x.clone(), Arrays.stream(y).map(Math::abs).toArray(), y.clone(), new double[x.length], y.clone()
        };
        functions.exp(out[0]);
        functions.log(out[1]);
        functions.sinCos(out[2], out[3]);
        functions.atan2(out[4], x);
        return out;
    }

    @Test
    void theRiccatiStagesAgreeToTheBit() {
        double[][] start = new double[14][];
        Arrays.setAll(start, row -> random.doubles(Elementary.NODES, -2, 2).toArray());
        List<double[][]> ends = new ArrayList<>();
        for (Riccati riccati : List.of(new ScalarRiccati(), new VectorRiccati())) {
            double[][] r = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
            RiccatiRows rows = new RiccatiRows(
                    r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8], r[9], r[10], r[11], r[12], r[13]);
            riccati.discriminant(rows, 0.3);
            Complex b = new Complex(start[2][0], start[3][0]);
            assertThat(b.multiply(b)
                            .subtract(new Complex(start[0][0], start[1][0]).multiply(0.6))
                            .subtract(new Complex(r[4][0], r[5][0]))
                            .norm())
                    .isLessThan(1e-14);
            riccati.decay(rows, 0.7);
            riccati.ratio(rows, 0.3);
            riccati.cumulant(rows, 0.3, 0.06, 0.04, 0.7);
            ends.add(r);
        }
        assertThat(ends.get(1)).isDeepEqualTo(ends.get(0));
    }
}
