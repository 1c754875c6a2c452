package org.pruval.pricing;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.pruval.kernel.Kernels;
import org.pruval.model.Model;

/** Fits each payoff's control coefficients on paths of their own, so that the estimates that use them are unbiased. */
final class ControlVariates {
    private static final int PILOT_PATHS_A_BATCH = Kernels.LANES;
    /** A control that pays on fewer pilot paths has no reliable coefficient, and is left out. */
    private static final int FEWEST_PAYING = 30;

    private ControlVariates() {}

    /** The coefficients by payoff, model and control. */
    static double[][][] fit(
            long stream,
            List<Model.Simulator> simulators,
            List<PathPayoff> payoffs,
            List<PathPayoff.Sampler> samplers) {
        int steps = samplers.stream().mapToInt(PathPayoff.Sampler::steps).max().orElse(0);
        int most = payoffs.stream().mapToInt(PathPayoff::controls).max().orElse(0);
        Moments[][][] moments = new Moments[payoffs.size()][simulators.size()][PathRunner.BATCHES];
        PathRunner.run(stream, simulators, steps, 0, PILOT_PATHS_A_BATCH, batch -> {
            double[] residual = new double[Kernels.LANES];
            double[][] controls = new double[most][Kernels.LANES];
            return (model, paths, lanes) -> {
                for (int i = 0; i < samplers.size(); i++) {
                    samplers.get(i).sample(paths, false, residual, controls);
                    moments[i][model][batch] = Moments.of(
                            residual, Arrays.copyOf(controls, payoffs.get(i).controls()));
                }
            };
        });
        return Arrays.stream(moments)
                .map(byModel ->
                        Arrays.stream(byModel).map(ControlVariates::solve).toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** Sums of centred products within one block; the last column is against the residual. */
    private record Moments(double[][] products, int[] paying) {
        static Moments of(double[] residual, double[][] controls) {
            int count = controls.length;
            int[] paying = new int[count];
            double[][] products = new double[count][count + 1];
            for (int i = 0; i < count; i++) {
                double mean = StatUtils.sum(controls[i]) / Kernels.LANES;
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    paying[i] += controls[i][lane] != 0 ? 1 : 0;
                    controls[i][lane] -= mean;
                }
                // A control that only rounding moves says nothing.
                if (dot(controls[i], controls[i]) <= 1e-10 * Kernels.LANES * mean * mean) {
                    Arrays.fill(controls[i], 0);
                }
                products[i][count] = dot(controls[i], residual);
                for (int j = 0; j <= i; j++) {
                    products[i][j] = dot(controls[i], controls[j]);
                    products[j][i] = products[i][j];
                }
            }
            return new Moments(products, paying);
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
                // The ridge keeps controls that coincide, as when the strike is the barrier, from offsetting each other
                // wildly.
                correlation.setEntry(i, j, i == j ? 1 + 1e-7 : total[i][j] * (scale[i] * scale[j]));
            }
        }
        return new CholeskyDecomposition(correlation)
                .getSolver()
                .solve(target)
                .ebeMultiply(new ArrayRealVector(scale))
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
