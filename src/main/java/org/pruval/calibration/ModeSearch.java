package org.pruval.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;

/**
 * Climbs to a posterior's mode. Its curvature spans many orders of magnitude, so each round first rescales the axes by
 * the Hessian, and then takes BFGS steps along them.
 */
public final class ModeSearch {
    private static final int MOST_ROUNDS = 10;

    /** Difference steps, in deviations. */
    private static final double FOR_CURVATURE = 0.1;

    private static final double FOR_SLOPE = 1e-3;

    private final ToDoubleFunction<double[]> density;
    private final int size;
    public RealVector point;
    public double log;

    /** A root of the inverse Hessian. */
    public RealMatrix axes;

    /**
     * @param density its logarithm, in variables whose prior is standard normal
     * @throws NumericalException if the start is no model
     */
    public ModeSearch(ToDoubleFunction<double[]> density, double[] from) {
        this.density = density;
        size = from.length;
        point = new ArrayRealVector(from);
        axes = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(0.01);
        arrive();
        if (!Double.isFinite(log)) {
            throw new NumericalException("the search's start has no likelihood");
        }
        rescale();
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && log - before > 1; round++) {
            before = log;
            climb();
            rescale();
        }
    }

    private void arrive() {

        log = at(new ArrayRealVector(size));
    }

    private double at(RealVector move) {
        return density.applyAsDouble(point.add(axes.operate(move)).toArray());
    }

    private RealVector along(int axis, double length) {
        RealVector move = new ArrayRealVector(size);
        move.setEntry(axis, length);
        return move;
    }

    /** No axis is taken as flatter than the prior. */
    private void rescale() {
        ToDoubleFunction<RealVector> bend =
                move -> (2 * log - at(move) - at(move.mapMultiply(-1))) / (FOR_CURVATURE * FOR_CURVATURE);
        List<Double> diagonal = Parallel.map(size, i -> bend.applyAsDouble(along(i, FOR_CURVATURE)));
        RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
        Parallel.forEach(size, i -> {
            hessian.setEntry(i, i, Double.isFinite(diagonal.get(i)) ? diagonal.get(i) : 100);
            for (int j = 0; j < i; j++) {
                double cross = (bend.applyAsDouble(along(i, FOR_CURVATURE).add(along(j, FOR_CURVATURE)))
                                - diagonal.get(i)
                                - diagonal.get(j))
                        / 2;
                hessian.setEntry(i, j, Double.isFinite(cross) ? cross : 0);
                hessian.setEntry(j, i, hessian.getEntry(i, j));
            }
        });
        RealMatrix inverse = MatrixUtils.inverse(axes);
        SingularValueDecomposition parts = new SingularValueDecomposition(
                inverse.transposeMultiply(hessian).multiply(inverse));
        axes = parts.getU()
                .multiply(MatrixUtils.createRealDiagonalMatrix(Arrays.stream(parts.getSingularValues())
                        .map(value -> 1 / Math.sqrt(Math.max(value, 1)))
                        .toArray()));
    }

    private RealVector gradient() {
        return new ArrayRealVector(Parallel.map(size, i -> (at(along(i, FOR_SLOPE)) - log) / FOR_SLOPE).stream()
                .mapToDouble(slope -> Double.isFinite(slope) ? slope : 0)
                .toArray());
    }

    private void climb() {
        RealMatrix inverse = MatrixUtils.createRealIdentityMatrix(size);
        RealVector gradient = gradient();
        for (int iteration = 0; iteration < 3 * size; iteration++) {
            RealVector step = inverse.operate(gradient);
            // At most one deviation of the prior at a time.
            step = step.mapDivide(Math.max(1, axes.operate(step).getLInfNorm()));
            while (gradient.dotProduct(step) > 1e-3 && !(at(step) > log + 1e-4 * gradient.dotProduct(step))) {
                step = step.mapMultiply(0.3);
            }
            if (!(gradient.dotProduct(step) > 1e-3)) {
                return;
            }
            point = point.add(axes.operate(step));
            arrive();
            RealVector next = gradient();
            RealVector change = gradient.subtract(next);
            double bend = change.dotProduct(step);
            if (bend > 0) {
                RealMatrix turn = MatrixUtils.createRealIdentityMatrix(size)
                        .subtract(step.outerProduct(change).scalarMultiply(1 / bend));
                inverse = turn.multiply(inverse)
                        .multiplyTransposed(turn)
                        .add(step.outerProduct(step).scalarMultiply(1 / bend));
            }
            gradient = next;
        }
    }
}
