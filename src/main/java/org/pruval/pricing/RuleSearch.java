package org.pruval.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.pruval.kernel.ExerciseStep;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;

/**
 * Improves an exercise rule by Newton's method. Each path is followed under the rule, and under one a little shallower and one a little
 * deeper. What waiting for the deeper one gains is regressed on the state in which the shallower one exercised. The three
 * together give the curvature, which is taken to be in proportion to what exercise gains there.
 */
final class RuleSearch implements PathPayoff.Learner {
    private static final int SIZE = ExerciseRule.COEFFICIENTS;

    /** By round: the share of the depth between the three rules, and the share of Newton's step that is taken. */
    private static final double[] BUMPS = {0.3, 0.25, 0.2, 0.2};

    private static final double[] PACES = {1, 1, 0.7, 0.5};

    /** The curvature is held above this, in gains for a unit of the depth squared, where noise hides it. */
    private static final double LEAST_CURVATURE = 0.3;

    /** Of the normal equations' mean diagonal: a state that few paths reach keeps its coefficient. */
    private static final double RIDGE = 0.01;

    private static final double LEAST_MULTIPLE = 0.01;

    /** One batch's sums. */
    private static final class Sums {
        final double[][] normal = new double[SIZE][SIZE];
        final double[] slopes = new double[SIZE];
        double bend;
        double weight;
    }

    private final ExerciseRule rule;
    private final Sums[] batches = new Sums[PathRunner.BATCHES];
    private double[] coefficients = ExerciseRule.start();
    private List<ExerciseStep[]> trials;
    private int round;

    RuleSearch(ExerciseRule rule) {
        this.rule = rule;
        trials = trials();
    }

    private List<ExerciseStep[]> trials() {
        return IntStream.rangeClosed(-1, 1)
                .mapToObj(side -> rule.dates(MathArrays.scale(1 + side * BUMPS[round], coefficients), false))
                .toList();
    }

    @Override
    public int steps() {
        return rule.last;
    }

    @Override
    public void observe(int batch, Paths paths) {
        float[][] alive = new float[3][Kernels.LANES];
        float[][] gains = new float[3][Kernels.LANES];
        float[] waited = Kernels.row();
        Arrays.stream(alive).forEach(row -> Arrays.fill(row, 1));
        for (int date = 0; date < rule.steps.length; date++) {
            for (int trial = 0; trial < 3; trial++) {
                rule.exercise(paths, date, trials.get(trial), alive[trial], gains[trial]);
            }
            paths.kernels().add(waited, alive[0], waited);
        }
        float[] forgone = Kernels.row();
        rule.sample(rule.payoff.opposite(), paths, forgone);
        Sums sums = batches[batch] == null ? new Sums() : batches[batch];
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            // A path that all three exercise at once, after a jump or a dividend, says nothing of the boundary.
            if (gains[0][lane] > 0 && gains[0][lane] != gains[2][lane]) {
                double[] values = new double[3];
                for (int trial = 0; trial < 3; trial++) {
                    values[trial] = gains[trial][lane] - (1 - alive[trial][lane]) * forgone[lane];
                }
                int step = rule.steps[(int) waited[lane]];
                add(rule.weights(step, paths.deviation(step)[lane]), gains[0][lane], values, sums);
            }
        }
        batches[batch] = sums;
    }

    private void add(double[] weights, double gain, double[] values, Sums sums) {
        double[] shares = MathArrays.scale(1 / ControlVariates.dot(weights, coefficients), weights);
        for (int i = 0; i < SIZE; i++) {
            sums.slopes[i] += shares[i] * (values[2] - values[0]) / (2 * BUMPS[round]);
            for (int j = 0; j < SIZE; j++) {
                sums.normal[i][j] += gain * shares[i] * shares[j];
            }
        }
        sums.bend += (2 * values[1] - values[0] - values[2]) / (BUMPS[round] * BUMPS[round]);
        sums.weight += gain;
    }

    @Override
    public void learn() {
        RealMatrix normal = MatrixUtils.createRealMatrix(SIZE, SIZE);
        RealVector slopes = new ArrayRealVector(SIZE);
        double bend = 0;
        double weight = 0;
        for (Sums sums : batches) {
            normal = normal.add(new Array2DRowRealMatrix(sums.normal, false));
            slopes = slopes.add(new ArrayRealVector(sums.slopes, false));
            bend += sums.bend;
            weight += sums.weight;
        }
        if (weight > 0) {
            RealMatrix ridge =
                    MatrixUtils.createRealIdentityMatrix(SIZE).scalarMultiply(RIDGE * normal.getTrace() / SIZE);
            RealVector move = new CholeskyDecomposition(normal.add(ridge), 1e-9, 0)
                    .getSolver()
                    .solve(slopes)
                    .mapDivide(Math.max(LEAST_CURVATURE, bend / weight));
            // The root mean square share by which the depth would move is held to the reach of the trials.
            double size = Math.sqrt(move.dotProduct(normal.operate(move)) / weight);
            coefficients = move.mapMultiply(PACES[round] * BUMPS[round] / Math.max(BUMPS[round], size))
                    .add(new ArrayRealVector(coefficients))
                    .toArray();
            keepPositive();
        }
        Arrays.fill(batches, null);
        if (++round < ROUNDS) {
            trials = trials();
        }
    }

    /** A quadratic is positive if its ends are, and its middle coefficient is above minus their geometric mean. */
    private void keepPositive() {
        for (int i = 0; i < SIZE; i += 3) {
            coefficients[i] = Math.max(LEAST_MULTIPLE, coefficients[i]);
            coefficients[i + 2] = Math.max(LEAST_MULTIPLE, coefficients[i + 2]);
            coefficients[i + 1] = Math.max(-Math.sqrt(coefficients[i] * coefficients[i + 2]) / 2, coefficients[i + 1]);
        }
    }

    @Override
    public PathPayoff.Sampler learnt() {
        return rule.with(coefficients);
    }
}
