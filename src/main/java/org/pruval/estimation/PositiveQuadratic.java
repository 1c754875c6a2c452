package org.pruval.estimation;

import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.FastMath;

/**
 * A normal law cut to positive values, built from linear residuals around a point. It runs for every day of every step of
 * a chain, so it allocates nothing.
 */
final class PositiveQuadratic {
    final double[] point;

    private final int size;
    private final double[] origin;
    private final double[] gradient;
    private final double[][] curvature;
    private double squares;

    private final double[][] root;
    private final double[] dual;
    private final double[] step;

    PositiveQuadratic(int size) {
        this.size = size;
        point = new double[size];
        origin = new double[size];
        gradient = new double[size];
        dual = new double[size];
        step = new double[size];
        curvature = new double[size][size];
        root = new double[size][size];
    }

    void restart() {
        squares = 0;
        for (int k = 0; k < size; k++) {
            origin[k] = point[k];
            gradient[k] = 0;
            Arrays.fill(curvature[k], 0);
        }
    }

    /** A residual of unit variance, and its slopes. */
    void add(double residual, double[] slopes) {
        squares += residual * residual;
        for (int k = 0; k < size; k++) {
            gradient[k] += residual * slopes[k];
            for (int l = 0; l <= k; l++) {
                curvature[k][l] += slopes[k] * slopes[l];
            }
        }
    }

    /** Many, which have unit variance once they are multiplied by {@code scale}. */
    void add(double[] residuals, double[][] slopes, double scale) {
        squares += scale * scale * dot(residuals, residuals);
        for (int k = 0; k < size; k++) {
            gradient[k] += scale * scale * dot(residuals, slopes[k]);
            for (int l = 0; l <= k; l++) {
                curvature[k][l] += scale * scale * dot(slopes[k], slopes[l]);
            }
        }
    }

    /** Moves to the mode of the logarithms' law, by primal-dual Newton steps. Returns the squared distance, in deviations. */
    double descend() {
        for (int k = 0; k < size; k++) {
            dual[k] = 1 / point[k];
        }
        double change = 1;
        for (int round = 0; round < 50 && change > 1e-5; round++) {
            factor(true);
            for (int k = 0; k < size; k++) {
                step[k] = 1 / point[k] - slope(k);
            }
            solve(step);
            double length = 1;
            for (int k = 0; k < size; k++) {
                length = step[k] * length < -0.95 * point[k] ? -0.95 * point[k] / step[k] : length;
            }
            change = 0;
            for (int k = 0; k < size; k++) {
                change += Math.abs(step[k]) / point[k] + Math.abs(dual[k] * point[k] - 1);
                dual[k] = Math.max(0.05 * dual[k], (1 - dual[k] * step[k]) / point[k]);
                point[k] += length * step[k];
            }
        }
        double distance = 0;
        for (int k = 0; k < size; k++) {
            distance += (point[k] - origin[k]) * (slope(k) - gradient[k]);
        }
        return distance;
    }

    /** Laplace's, at that mode, less a constant. */
    double logIntegral() {
        factor(true);
        double sum = squares;
        double determinant = 1;
        for (int k = 0; k < size; k++) {
            sum += (point[k] - origin[k]) * (slope(k) + gradient[k]);
            determinant *= root[k][k];
        }
        return -sum / 2 - FastMath.log(determinant);
    }

    /** Gibbs steps from the mode, along axes on which the uncut law is independent. */
    double[] draw(RandomGenerator random) {
        factor(false);
        for (int sweep = 0; sweep < (size == 1 ? 1 : 4 * size); sweep++) {
            Arrays.fill(step, 0);
            step[sweep % size] = 1;
            backSubstitute(step);
            double here = 0;
            double low = Double.NEGATIVE_INFINITY;
            double high = Double.POSITIVE_INFINITY;
            for (int k = 0; k < size; k++) {
                here += slope(k) * step[k];
                low = step[k] > 0 ? Math.max(low, -point[k] / step[k]) : low;
                high = step[k] < 0 ? Math.min(high, -point[k] / step[k]) : high;
            }
            double move = cutNormal(here + low, here + high, random) - here;
            for (int k = 0; k < size; k++) {
                point[k] = Math.max(0, point[k] + move * step[k]);
            }
        }
        return point.clone();
    }

    /** Robert (1995): plain rejection where that is quick, else from an exponential or a uniform envelope. */
    private static double cutNormal(double low, double high, RandomGenerator random) {
        if (low + high < 0) {
            return -cutNormal(-high, -low, random);
        }
        double nearest = Math.max(low, 0);
        boolean narrow = high - low < 2 / (1 + nearest);
        while (true) {
            double z = narrow
                    ? low + (high - low) * random.nextDouble()
                    : low < 0.5 ? random.nextGaussian() : low - FastMath.log(random.nextDouble()) / low;
            double penalty = narrow ? z * z - nearest * nearest : low < 0.5 ? 0 : (z - low) * (z - low);
            if (!(z < low || z > high || -2 * FastMath.log(random.nextDouble()) < penalty)) {
                return z;
            }
        }
    }

    /** Of half the squares, at the point. */
    private double slope(int k) {
        double slope = gradient[k];
        for (int l = 0; l < size; l++) {
            slope += (l <= k ? curvature[k][l] : curvature[l][k]) * (point[l] - origin[l]);
        }
        return slope;
    }

    private void factor(boolean barrier) {
        for (int k = 0; k < size; k++) {
            for (int l = 0; l <= k; l++) {
                double sum = curvature[k][l] + (barrier && k == l ? dual[k] / point[k] : 0);
                for (int m = 0; m < l; m++) {
                    sum -= root[k][m] * root[l][m];
                }
                root[k][l] = k == l ? Math.sqrt(sum) : sum / root[l][l];
            }
        }
    }

    private void solve(double[] x) {
        for (int k = 0; k < size; k++) {
            for (int l = 0; l < k; l++) {
                x[k] -= root[k][l] * x[l];
            }
            x[k] /= root[k][k];
        }
        backSubstitute(x);
    }

    private void backSubstitute(double[] x) {
        for (int k = size - 1; k >= 0; k--) {
            for (int l = k + 1; l < size; l++) {
                x[k] -= root[l][k] * x[l];
            }
            x[k] /= root[k][k];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
