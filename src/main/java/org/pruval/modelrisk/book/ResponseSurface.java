package org.pruval.modelrisk.book;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.model.ModelState;

/**
 * The prices of the models around one fit, from simulations of a few of them. A price's difference from the fit's is
 * regressed on the parameters, and on the main ways in which the benchmark prices bend away from linear: an exotic bends
 * where its hedges do. The surface is linear in the simulated prices, so their errors pass straight through it.
 */
final class ResponseSurface {
    private static final int MOST_BENDS = 6;
    /** A bend smaller than this share of the benchmark prices' whole variation is left out, unless it is the largest. */
    private static final double SMALLEST_BEND = 0.02;
    /** A component smaller than this share is rounding. */
    private static final double ROUNDING = 1e-6;

    /** Design points beyond the number of coefficients. They show when the surface does not fit. */
    private static final int SPARE = 3;

    /** The members that are simulated, after the fit itself. */
    private final int[] design;
    /** By feature and member; zero at the fit. */
    private final double[][] features;
    /** From the design's prices to the features' coefficients. */
    private final RealMatrix solver;
    /** From the design's prices to their residuals; null if every member is simulated. */
    private final @Nullable RealMatrix residuals;

    private ResponseSurface(int[] design, double[][] features, RealMatrix solver, @Nullable RealMatrix residuals) {
        this.design = design;
        this.features = new Array2DRowRealMatrix(features, false).transpose().getData();
        this.solver = solver;
        this.residuals = residuals;
    }

    /** @param weights of the members, on any scale */
    static ResponseSurface around(
            ModelState fit,
            List<ModelState> members,
            double[] weights,
            Function<ModelState, double[]> benchmarkPrices) {
        double[] centre = fit.coordinates();
        int count = members.size();
        if (centre.length == 0 || count <= centre.length + MOST_BENDS + SPARE) {
            RealMatrix differences = MatrixUtils.createRealMatrix(count, count + 1);
            for (int i = 0; i < count; i++) {
                differences.setEntry(i, 0, -1);
                differences.setEntry(i, i + 1, 1);
            }
            return new ResponseSurface(
                    IntStream.range(0, count).toArray(),
                    MatrixUtils.createRealIdentityMatrix(count).getData(),
                    differences,
                    null);
        }
        double total = StatUtils.sum(weights);
        double[] roots =
                Arrays.stream(weights).map(weight -> Math.sqrt(weight / total)).toArray();
        RealMatrix moves =
                fromCentre(members.stream().map(ModelState::coordinates).toList(), centre);
        for (int column = 0; column < centre.length; column++) {
            RealVector move = moves.getColumnVector(column);
            moves.setColumnVector(column, move.mapDivide(Math.max(move.getNorm(), Double.MIN_NORMAL)));
        }
        RealMatrix linear = whitened(moves, roots, weighted(moves, roots).getFrobeniusNorm(), ROUNDING, centre.length);
        RealMatrix prices =
                fromCentre(Parallel.map(count, i -> benchmarkPrices.apply(members.get(i))), benchmarkPrices.apply(fit));
        RealMatrix bends =
                prices.subtract(linear.multiply(weighted(linear, roots).transposeMultiply(weighted(prices, roots))));
        RealMatrix bent = whitened(bends, roots, weighted(prices, roots).getFrobeniusNorm(), SMALLEST_BEND, MOST_BENDS);
        double[][] features = new double[count][];
        Arrays.setAll(
                features,
                i -> DoubleStream.concat(Arrays.stream(linear.getRow(i)), Arrays.stream(bent.getRow(i)))
                        .toArray());
        return fitted(features, roots);
    }

    private static ResponseSurface fitted(double[][] features, double[] roots) {
        int width = features[0].length;
        int[] design = mostInformative(features, roots, width + SPARE);
        RealMatrix rows = MatrixUtils.createRealMatrix(design.length + 1, width + 1);
        rows.setEntry(0, width, 1);
        for (int i = 0; i < design.length; i++) {
            rows.setRowVector(i + 1, new ArrayRealVector(features[design[i]]).append(1));
        }
        RealMatrix inverse = new SingularValueDecomposition(rows).getSolver().getInverse();
        return new ResponseSurface(
                design,
                features,
                inverse.getSubMatrix(0, width - 1, 0, design.length),
                MatrixUtils.createRealIdentityMatrix(design.length + 1).subtract(rows.multiply(inverse)));
    }

    /** Greedy D-optimal design. Far members give the most signal for their noise; very light ones are held back a little. */
    private static int[] mostInformative(double[][] features, double[] roots, int count) {
        int width = features[0].length + 1;
        RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(width).scalarMultiply(1e4);
        covariance.setEntry(width - 1, width - 1, 1);
        double heaviest = StatUtils.max(roots);
        Set<Integer> chosen = new LinkedHashSet<>();
        while (chosen.size() < count) {
            int best = -1;
            double most = -1;
            for (int i = 0; i < features.length; i++) {
                RealVector row = new ArrayRealVector(features[i]).append(1);
                double gain = row.dotProduct(covariance.operate(row)) * FastMath.pow(roots[i] / heaviest, 0.25);
                if (gain > most && !chosen.contains(i)) {
                    most = gain;
                    best = i;
                }
            }
            chosen.add(best);
            RealVector row = new ArrayRealVector(features[best]).append(1);
            RealVector gain = covariance.operate(row);
            covariance = covariance.subtract(gain.outerProduct(gain).scalarMultiply(1 / (1 + row.dotProduct(gain))));
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static RealMatrix fromCentre(List<double[]> rows, double[] centre) {
        return new Array2DRowRealMatrix(
                rows.stream().map(row -> MathArrays.ebeSubtract(row, centre)).toArray(double[][]::new), false);
    }

    private static RealMatrix weighted(RealMatrix matrix, double[] roots) {
        double[][] rows = new double[roots.length][];
        Arrays.setAll(rows, i -> MathArrays.scale(roots[i], matrix.getRow(i)));
        return new Array2DRowRealMatrix(rows, false);
    }

    /** The principal components above a share of a size, each with weighted mean square 1. The first is kept if it is more than rounding. */
    private static RealMatrix whitened(RealMatrix matrix, double[] roots, double whole, double share, int most) {
        SingularValueDecomposition components = new SingularValueDecomposition(weighted(matrix, roots));
        double[] sizes = components.getSingularValues();
        int kept = (int) Math.max(
                1,
                Arrays.stream(sizes)
                        .filter(size -> size > share * whole)
                        .limit(most)
                        .count());
        RealMatrix axes = components.getV().getSubMatrix(0, matrix.getColumnDimension() - 1, 0, kept - 1);
        for (int i = 0; i < kept; i++) {
            axes.setColumnVector(
                    i, axes.getColumnVector(i).mapMultiply(sizes[i] > ROUNDING * whole ? 1 / sizes[i] : 0));
        }
        return matrix.multiply(axes);
    }

    int[] design() {
        return design;
    }

    /** Each member's price less the fit's, from the simulated prices of the fit and the design. */
    double[] differences(double[] simulated) {
        double[] coefficients = solver.operate(centred(simulated));
        double[] differences = new double[features[0].length];
        for (int j = 0; j < features.length; j++) {
            double[] feature = features[j];
            double coefficient = coefficients[j];
            for (int i = 0; i < differences.length; i++) {
                differences[i] += feature[i] * coefficient;
            }
        }
        return differences;
    }

    /** The mean square by which the surface misses these simulated prices. */
    double misfit(double[] simulated) {
        return residuals == null ? 0 : StatUtils.sumSq(residuals.operate(centred(simulated))) / SPARE;
    }

    private static double[] centred(double[] simulated) {
        return Arrays.stream(simulated).map(price -> price - simulated[0]).toArray();
    }
}
