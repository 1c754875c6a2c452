package org.pruval.marketrisk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.MillerUpdatingRegression;
import org.hipparchus.util.MathArrays;
import org.pruval.market.Normal;

/**
 * Recursive least squares whose last regressor is the unseen shock, stood in for by the normal score of the residual's
 * rank. The first rows are ranked together; each later one is ranked among those before it, and keeps that score.
 */
final class ScoreRegression {
    private final MillerUpdatingRegression plain;
    private final MillerUpdatingRegression scored;
    private final List<Double> residuals = new ArrayList<>();

    /** Those of the regressors, then the score's. */
    double[] coefficients = {};

    /** Of the rows that were added last. */
    double[] scores = {};

    double[] fitted = {};

    ScoreRegression(int regressors) {
        plain = new MillerUpdatingRegression(regressors, false);
        scored = new MillerUpdatingRegression(regressors + 1, false);
    }

    void add(int rows, IntFunction<double[]> x, IntToDoubleFunction y) {
        IntStream.range(0, rows).forEach(i -> plain.addObservation(x.apply(i), y.applyAsDouble(i)));
        double[] first = solve(plain);
        double[] fresh = IntStream.range(0, rows)
                .mapToDouble(i -> y.applyAsDouble(i) - MathArrays.linearCombination(first, x.apply(i)))
                .toArray();
        int[] places = new int[rows];
        // Equal residuals, as of days without a move, are ranked in the order of their days.
        IntStream.range(0, rows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> fresh[i]))
                .forEachOrdered(i -> {
                    int place = Collections.binarySearch(residuals, fresh[i], (a, b) -> a <= b ? -1 : 1);
                    places[i] = -place - 1;
                    residuals.add(places[i], fresh[i]);
                });
        // The quarter keeps the middle score from being zero, which the volatility proxy divides by.
        scores = Arrays.stream(places)
                .mapToDouble(place -> Normal.quantile(
                        (place + (2 * place + 1 == residuals.size() ? 1.25 : 1)) / (residuals.size() + 1)))
                .toArray();
        IntFunction<double[]> whole = i -> MathArrays.concatenate(x.apply(i), new double[] {scores[i]});
        IntStream.range(0, rows).forEach(i -> scored.addObservation(whole.apply(i), y.applyAsDouble(i)));
        coefficients = solve(scored);
        fitted = IntStream.range(0, rows)
                .mapToDouble(i -> MathArrays.linearCombination(coefficients, whole.apply(i)))
                .toArray();
    }

    /** A regressor that adds nothing, such as a rate that never moved, gets no weight. */
    private static double[] solve(MillerUpdatingRegression regression) {
        return Arrays.stream(regression.regress().getParameterEstimates())
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }
}
