package org.pruval.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * Least squares on a panel. The standard errors are Driscoll and Kraay's (1998): they allow for errors that move together
 * within a day and persist for days, which pricing errors do.
 */
public record Regression(int observations, double adjustedR2, List<Term> terms) {
    /** @param p two-sided */
    public record Term(String name, double estimate, double standardError, double p) {}

    /**
     * With an intercept, and without any column that does not vary. Empty if the data cannot tell the terms apart.
     *
     * @param day of each observation, from 0; if there is only one, the observations count as independent
     */
    static Optional<Regression> of(double[] y, Map<String, double[]> columns, int[] day) {
        Map<String, double[]> used = new LinkedHashMap<>(
                Map.of("intercept", Arrays.stream(y).map(value -> 1).toArray()));
        columns.forEach((name, column) -> {
            if (StatUtils.max(column) > StatUtils.min(column)) {
                used.put(name, column);
            }
        });
        RealMatrix x = MatrixUtils.createRealMatrix(used.values().toArray(double[][]::new))
                .transpose();
        SingularValueDecomposition moments = new SingularValueDecomposition(x.transposeMultiply(x));
        if (y.length <= used.size() + 1 || moments.getRank() < used.size() || !(StatUtils.variance(y) > 0)) {
            return Optional.empty();
        }
        RealMatrix inverse = moments.getSolver().getInverse();
        double[] beta = inverse.operate(x.preMultiply(y));
        double[] residuals = MathArrays.ebeSubtract(y, x.operate(beta));
        int days = day[day.length - 1] + 1;
        int groups = days == 1 ? y.length : days;
        RealMatrix scores = MatrixUtils.createRealMatrix(groups, beta.length);
        for (int i = 0; i < y.length; i++) {
            for (int k = 0; k < beta.length; k++) {
                scores.addToEntry(days == 1 ? i : day[i], k, x.getEntry(i, k) * residuals[i]);
            }
        }
        RealMatrix influence = scores.multiply(inverse);
        int lags = days == 1 ? 0 : (int) Math.sqrt(days);
        TDistribution student = new TDistribution(Math.max(1, groups / (lags + 1.0) - 1));
        List<Term> terms = new ArrayList<>();
        for (String name : used.keySet()) {
            double error = Math.sqrt(bartlett(influence.getColumn(terms.size()), lags));
            double estimate = beta[terms.size()];
            terms.add(new Term(
                    name,
                    estimate,
                    error,
                    error == 0 ? 0 : 2 * student.cumulativeProbability(-Math.abs(estimate) / error)));
        }
        return Optional.of(new Regression(
                y.length, 1 - StatUtils.sumSq(residuals) / (y.length - beta.length) / StatUtils.variance(y), terms));
    }

    private static double bartlett(double[] series, int lags) {
        double sum = StatUtils.sumSq(series);
        for (int lag = 1; lag <= lags; lag++) {
            for (int t = lag; t < series.length; t++) {
                sum += 2 * (1 - lag / (lags + 1.0)) * series[t] * series[t - lag];
            }
        }
        return Math.max(sum, 0);
    }
}
