package org.pruval.modelrisk.sampling;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** A multivariate t distribution: an ellipsoid with tails heavy enough to cover a posterior that bends. */
final class StudentT {
    /** Even, so that its chi-squared variable is a sum of exponentials. */
    private static final int FREEDOM = 4;
    /** The uniforms that one draw takes, beyond one for each axis. */
    static final int EXTRA_UNIFORMS = FREEDOM / 2;

    private static final NormalDistribution NORMAL = new NormalDistribution();

    final RealVector mean;
    final RealMatrix shape;

    private final RealMatrix root;
    private final RealMatrix inverseRoot;
    private final double logVolume;

    StudentT(RealVector mean, RealMatrix shape) {
        this.mean = mean;
        this.shape = shape;
        SingularValueDecomposition axes = new SingularValueDecomposition(shape);
        double[] lengths = Arrays.stream(axes.getSingularValues())
                .map(variance -> Math.sqrt(Math.max(variance, 1e-15 * axes.getNorm() + 1e-30)))
                .toArray();
        root = axes.getU().multiply(MatrixUtils.createRealDiagonalMatrix(lengths));
        inverseRoot = MatrixUtils.createRealDiagonalMatrix(
                        Arrays.stream(lengths).map(length -> 1 / length).toArray())
                .multiply(axes.getUT());
        logVolume = Arrays.stream(lengths).map(FastMath::log).sum();
    }

    /** The one with the weighted mean and covariance of these points, held a little to this one if they are few. */
    StudentT refitted(List<double[]> points, double[] weights) {
        double total = StatUtils.sum(weights);
        RealVector centre = new ArrayRealVector(mean.getDimension());
        for (int i = 0; i < weights.length; i++) {
            centre.combineToSelf(1, weights[i] / total, new ArrayRealVector(points.get(i), false));
        }
        RealMatrix scatter = MatrixUtils.createRealMatrix(mean.getDimension(), mean.getDimension());
        for (int i = 0; i < weights.length; i++) {
            RealVector offset = new ArrayRealVector(points.get(i), false).subtract(centre);
            scatter = scatter.add(offset.outerProduct(offset.mapMultiply(weights[i] / total)));
        }
        double effective = total * total / StatUtils.sumSq(weights);
        double kept = 1 / (1 + effective);
        return new StudentT(centre, scatter.scalarMultiply(1 - kept).add(shape.scalarMultiply(kept / 2)));
    }

    /** Two that lie end to end along its longest axis. */
    List<StudentT> halves() {
        RealVector offset = root.getColumnVector(0).mapMultiply(0.8);
        RealMatrix shorter = shape.subtract(offset.outerProduct(offset));
        return List.of(new StudentT(mean.subtract(offset), shorter), new StudentT(mean.add(offset), shorter));
    }

    /** From independent uniforms in (0, 1). */
    double[] draw(double[] uniforms) {
        int dimension = mean.getDimension();
        double chiSquared = -2
                * Arrays.stream(uniforms, dimension, uniforms.length)
                        .map(FastMath::log)
                        .sum();
        double[] normals = Arrays.stream(uniforms, 0, dimension)
                .map(NORMAL::inverseCumulativeProbability)
                .toArray();
        return MathArrays.ebeAdd(mean.toArray(), step(normals, Math.sqrt(FREEDOM / chiSquared)));
    }

    /** Standard normals, given this shape and size. */
    double[] step(double[] normals, double size) {
        return root.operate(MathArrays.scale(size, normals));
    }

    /** Up to a constant that depends only on the dimension. */
    double logDensity(double[] point) {
        double distance = StatUtils.sumSq(inverseRoot.operate(MathArrays.ebeSubtract(point, mean.toArray())));
        return -logVolume - (FREEDOM + point.length) / 2.0 * FastMath.log1p(distance / FREEDOM);
    }
}
