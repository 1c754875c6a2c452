package org.pruval.marketrisk;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RectangularCholeskyDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** Weighted means and covariances of the daily log returns in the window that ends on one day. */
final class Moments {
    private final MarketRiskSettings settings;
    private final double[] weights;

    /** Makes a weighted variance unbiased. */
    private final double correction;

    Moments(MarketRiskSettings settings) {
        this.settings = settings;
        double decay = settings.weights() == MarketRiskSettings.Weights.EXPONENTIAL ? settings.decay() : 1;
        weights = MathArrays.normalizeArray(
                IntStream.range(0, settings.window())
                        .mapToDouble(i -> FastMath.pow(decay, settings.window() - 1 - i))
                        .toArray(),
                1);
        correction = settings.drift() ? 1 / (1 - StatUtils.sumSq(weights)) : 1;
    }

    /** @param centred their products sum to the covariances */
    record Window(double mean, double[] centred) {
        double deviation() {
            return Math.sqrt(StatUtils.sumSq(centred));
        }
    }

    Window of(double[] returns, int day) {
        int first = day + 1 - weights.length;
        double mean = 0;
        for (int i = 0; settings.drift() && i < weights.length; i++) {
            mean += weights[i] * returns[first + i];
        }
        double[] centred = new double[weights.length];
        for (int i = 0; i < centred.length; i++) {
            centred[i] = (returns[first + i] - mean) * Math.sqrt(weights[i] * correction);
        }
        return new Window(mean, centred);
    }

    /** A root of the covariance, with as many columns as it has rank: assets may repeat, or outnumber the days. */
    static double[][] root(List<Window> windows) {
        int size = windows.size();
        double[] deviations = windows.stream().mapToDouble(Window::deviation).toArray();
        double[][] correlation = new double[size][size];
        double[] row = new double[size];
        for (int day = 0; day < windows.get(0).centred().length; day++) {
            for (int i = 0; i < size; i++) {
                row[i] = deviations[i] == 0 ? 0 : windows.get(i).centred()[day] / deviations[i];
            }
            for (int i = 0; i < size; i++) {
                double[] sums = correlation[i];
                double own = row[i];
                for (int j = 0; j < size; j++) {
                    sums[j] += own * row[j];
                }
            }
        }
        IntStream.range(0, size).forEach(i -> correlation[i][i] = 1);
        RealMatrix root = new RectangularCholeskyDecomposition(new Array2DRowRealMatrix(correlation, false), 1e-9)
                .getRootMatrix();
        return IntStream.range(0, size)
                .mapToObj(i -> MathArrays.scale(deviations[i], root.getRow(i)))
                .toArray(double[][]::new);
    }
}
