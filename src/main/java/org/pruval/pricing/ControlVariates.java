package org.pruval.pricing;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.pruval.base.Parallel;
import org.pruval.kernel.Kernels;
import org.pruval.model.Model;

/** Fits each payoff's control coefficients on paths of their own, so that the estimates that use them are unbiased. */
final class ControlVariates {
    private static final int PILOT_PATHS_A_BATCH = Kernels.LANES;
    /** A control that pays on fewer pilot paths has no reliable coefficient, and is left out. */
    private static final int FEWEST_PAYING = 30;

    private ControlVariates() {}

    /**
     * The coefficients by payoff, model and control.
     *
     * @param samplers by payoff and model
     */
    static double[][][] fit(
            long stream,
            List<Model.Simulator> simulators,
            List<PathPayoff> payoffs,
            List<List<PathPayoff.Sampler>> samplers) {
        int steps = samplers.stream()
                .flatMap(List::stream)
                .mapToInt(PathPayoff.Sampler::steps)
                .max()
                .orElse(0);
        int most = payoffs.stream().mapToInt(PathPayoff::controls).max().orElse(0);
        Moments[][][] moments = new Moments[payoffs.size()][simulators.size()][PathRunner.BATCHES];
        PathRunner.run(stream, simulators, steps, 0, PILOT_PATHS_A_BATCH, batch -> {
            float[] residual = Kernels.row();
            float[][] controls = new float[most][Kernels.LANES];
            double[][] wide = new double[most + 1][Kernels.LANES];
            return (model, paths, lanes) -> {
                for (int i = 0; i < samplers.size(); i++) {
                    samplers.get(i).get(model).sample(paths, false, residual, controls);
                    moments[i][model][batch] =
                            Moments.of(residual, controls, payoffs.get(i).controls(), wide);
                }
            };
        });
        return Parallel.map(
                        moments.length,
                        i -> Arrays.stream(moments[i])
                                .map(ControlVariates::solve)
                                .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** Sums of centred products within one block; the last column is against the residual. */
    private record Moments(double[][] products, int[] paying) {
        /** @param wide room for the rows in double precision */
        static Moments of(float[] residual, float[][] controls, int count, double[][] wide) {
            int[] paying = new int[count];
            double[][] products = new double[count][count + 1];
            centre(residual, wide[count]);
            for (int i = 0; i < count; i++) {
                paying[i] = centre(controls[i], wide[i]);
                products[i][count] = rowDot(wide[i], wide[count]);
                for (int j = 0; j <= i; j++) {
                    products[i][j] = rowDot(wide[i], wide[j]);
                    products[j][i] = products[i][j];
                }
            }
            return new Moments(products, paying);
        }

        /** Returns how many of the row's values are not zero. */
        private static int centre(float[] row, double[] out) {
            int paying = 0;
            double sum = 0;
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                paying += Integer.signum(Float.floatToRawIntBits(row[lane]) & Integer.MAX_VALUE);
                sum += row[lane];
            }
            double mean = sum / Kernels.LANES;
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                out[lane] = row[lane] - mean;
            }
            // A row that only rounding moves says nothing.
            if (rowDot(out, out) <= 1e-10 * Kernels.LANES * mean * mean) {
                Arrays.fill(out, 0);
            }
            return paying;
        }

        /** Four running sums, so that no addition waits for the one before. */
        private static double rowDot(double[] a, double[] b) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = 0; i < Kernels.LANES; i += 4) {
                s0 += a[i] * b[i];
                s1 += a[i + 1] * b[i + 1];
                s2 += a[i + 2] * b[i + 2];
                s3 += a[i + 3] * b[i + 3];
            }
            return (s0 + s1) + (s2 + s3);
        }
    }

    private static double[] solve(Moments[] batches) {
        int count = batches[0].paying().length;
        double[][] total = new double[count][count + 1];
        int[] paying = new int[count];
        for (Moments batch : batches) {
            for (int i = 0; i < count; i++) {
                paying[i] += batch.paying()[i];
                for (int j = 0; j <= count; j++) {
                    total[i][j] += batch.products()[i][j];
                }
            }
        }
        double[] scale = new double[count];
        Arrays.setAll(scale, i -> paying[i] >= FEWEST_PAYING && total[i][i] > 0 ? 1 / Math.sqrt(total[i][i]) : 0);
        RealMatrix correlation = MatrixUtils.createRealMatrix(count, count);
        RealVector target = new ArrayRealVector(count);
        for (int i = 0; i < count; i++) {
            target.setEntry(i, total[i][count] * scale[i]);
            for (int j = 0; j < count; j++) {
                // Without the ridge, equal controls (a strike at the barrier) would offset each other wildly.
                correlation.setEntry(i, j, i == j ? 1 + 1e-7 : total[i][j] * (scale[i] * scale[j]));
            }
        }
        return new CholeskyDecomposition(correlation)
                .getSolver()
                .solve(target)
                .ebeMultiply(new ArrayRealVector(scale))
                // Exactly the coefficients that the single-precision paths will use.
                .map(value -> (float) value)
                .toArray();
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
