package org.pruval.notes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Tie;
import org.pruval.market.Normal;

/** Correlation matrices. */
public final class Correlations {
    /** An eigenvalue above minus this is rounding. */
    private static final double ROUNDING = 1e-9;

    /** How far out a day with a jump lies, if there is about one a year. */
    private static final double JUMP_DEVIATIONS = 3.1;

    private Correlations() {}

    /** Two legs, by their places. */
    public record Pair(int first, int second) {}

    /** The order in which a basket lists its correlations. */
    public static List<Pair> pairs(int legs) {
        return IntStream.range(0, legs)
                .boxed()
                .flatMap(first -> IntStream.range(first + 1, legs).mapToObj(second -> new Pair(first, second)))
                .toList();
    }

    /** Whether any three underlyings could have them. */
    public static boolean valid(int legs, double[] byPair) {
        return StatUtils.min(new EigenDecompositionSymmetric(matrix(legs, byPair)).getEigenvalues()) > -ROUNDING;
    }

    /** The point nearest to {@code end}, on the line from a valid {@code start}, that is valid. */
    public static double[] validTowards(int legs, double[] start, double[] end) {
        double share = valid(legs, end) ? 1 : 0;
        for (double step = 0.5; share < 1 && step > 1e-6; step /= 2) {
            share += valid(legs, between(start, end, share + step)) ? step : 0;
        }
        return share == 1 ? end : between(start, end, share);
    }

    private static double[] between(double[] start, double[] end, double share) {
        return IntStream.range(0, start.length)
                .mapToDouble(i -> start[i] + share * (end[i] - start[i]))
                .toArray();
    }

    /** Rebonato and Jaeckel's (2000) repair: eigenvalues are raised to zero, and the diagonal is scaled back to 1. */
    public static double[] repaired(int legs, double[] byPair) {
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(matrix(legs, byPair));
        if (StatUtils.min(eigen.getEigenvalues()) >= ROUNDING) {
            return byPair;
        }
        RealMatrix raised = eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(Arrays.stream(eigen.getEigenvalues())
                        .map(value -> Math.max(ROUNDING, value))
                        .toArray()))
                .multiply(eigen.getVT());
        return pairs(legs).stream()
                .mapToDouble(pair -> raised.getEntry(pair.first(), pair.second())
                        / Math.sqrt(raised.getEntry(pair.first(), pair.first())
                                * raised.getEntry(pair.second(), pair.second())))
                .toArray();
    }

    /**
     * For a {@link Scenario}. A jump is rare, and normals that are alike seldom reach their far tails together. So the numbers that
     * decide jumps are tied more closely: as closely as makes the chance that one's jump is the other's too equal to the driver.
     *
     * @param drivers the correlations of the random numbers
     */
    public static List<Tie> ties(int legs, double[] drivers) {
        List<List<Double>> moves = loadings(legs, drivers);
        List<List<Double>> jumps =
                loadings(legs, Arrays.stream(drivers).map(Correlations::ofJumps).toArray());
        return IntStream.range(0, legs)
                .mapToObj(leg -> new Tie(moves.get(leg), jumps.get(leg)))
                .toList();
    }

    /** Beyond z, the other normal is beyond it too with a chance of about 2 Phi(-z sqrt((1 - r) / (1 + r))). */
    private static double ofJumps(double driver) {
        double ratio = driver <= 0 ? 1 : Math.min(1, FastMath.pow(Normal.quantile(driver / 2) / JUMP_DEVIATIONS, 2));
        return driver <= 0 ? driver : Math.max(driver, (1 - ratio) / (1 + ratio));
    }

    private static List<List<Double>> loadings(int legs, double[] byPair) {
        RealMatrix lower = new CholeskyDecomposition(matrix(legs, repaired(legs, byPair)), ROUNDING, 0).getL();
        return IntStream.range(0, legs)
                .mapToObj(leg ->
                        Arrays.stream(lower.getRow(leg), 0, leg + 1).boxed().toList())
                .toList();
    }

    private static RealMatrix matrix(int legs, double[] byPair) {
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(legs);
        List<Pair> pairs = pairs(legs);
        for (int i = 0; i < byPair.length; i++) {
            matrix.setEntry(pairs.get(i).first(), pairs.get(i).second(), byPair[i]);
            matrix.setEntry(pairs.get(i).second(), pairs.get(i).first(), byPair[i]);
        }
        return matrix;
    }
}
