package org.pruval.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.util.MathArrays;

/**
 * Straightens a posterior that lies along a curved ridge: it takes off a quadratic in the few loosest directions. Those
 * directions stay as they are, so the map keeps volumes, and is undone by adding the same quadratic.
 *
 * @param axes the loosest directions
 * @param shifts for each product of two of them, what it adds to the point
 */
public record RidgeTransform(double[] origin, double[][] axes, double[][] shifts) {
    public static final RidgeTransform NONE = new RidgeTransform(new double[0], new double[0][], new double[0][]);

    private static final int MOST_AXES = 4;

    /** @param trust the fit is shrunk as this falls from 1 */
    static RidgeTransform through(List<double[]> points, double trust) {
        RealMatrix all = MatrixUtils.createRealMatrix(points.toArray(double[][]::new));
        int size = all.getColumnDimension();
        int count = Math.min(MOST_AXES, size - 1);
        double[] origin = IntStream.range(0, size)
                .mapToDouble(k -> StatUtils.mean(all.getColumn(k)))
                .toArray();
        SingularValueDecomposition parts = new SingularValueDecomposition(new Covariance(all).getCovarianceMatrix());
        RidgeTransform straight = new RidgeTransform(
                origin,
                IntStream.range(0, count)
                        .mapToObj(k -> MathArrays.scale(
                                1 / Math.sqrt(parts.getSingularValues()[k] + 1e-12),
                                parts.getU().getColumn(k)))
                        .toArray(double[][]::new),
                new double[0][]);
        RealMatrix features = MatrixUtils.createRealMatrix(points.stream()
                .map(straight::along)
                .map(along -> MathArrays.concatenate(new double[] {1}, along, products(along)))
                .toArray(double[][]::new));
        RealMatrix moments = features.transposeMultiply(features);
        IntStream.range(0, moments.getRowDimension())
                .forEach(k -> moments.addToEntry(k, k, k <= count ? 1e-9 : 0.1 * (1 - trust) * points.size() + 1e-6));
        RealMatrix fitted = new QRDecomposition(moments).getSolver().solve(features.transposeMultiply(all));
        RealMatrix loose = parts.getU().getSubMatrix(0, size - 1, 0, count - 1);
        RealMatrix shifts = fitted.getSubMatrix(count + 1, fitted.getRowDimension() - 1, 0, size - 1);
        return new RidgeTransform(
                origin,
                straight.axes,
                shifts.subtract(shifts.multiply(loose).multiplyTransposed(loose))
                        .getData());
    }

    double[] straightened(double[] point) {
        return moved(point, -1);
    }

    double[] bent(double[] point) {
        return moved(point, 1);
    }

    private double[] moved(double[] point, int sign) {
        double[] products = products(along(point));
        double[] moved = point.clone();
        for (int term = 0; term < products.length; term++) {
            for (int k = 0; k < moved.length; k++) {
                moved[k] += sign * products[term] * shifts[term][k];
            }
        }
        return moved;
    }

    private double[] along(double[] point) {
        return Arrays.stream(axes)
                .mapToDouble(axis -> MathArrays.linearCombination(axis, MathArrays.ebeSubtract(point, origin)))
                .toArray();
    }

    private static double[] products(double[] along) {
        return IntStream.range(0, along.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.rangeClosed(0, i).mapToDouble(j -> along[i] * along[j]))
                .toArray();
    }
}
