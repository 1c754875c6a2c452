package org.pruval.rates;

import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;

/**
 * x(t) = phi0 + phi1 x(t-1) + e(t), where e(t) is normal with variance omega + alpha e(t-1)^2 + beta times the variance
 * before. A step is a day.
 */
public record Garch(double phi0, double phi1, double omega, double alpha, double beta) {
    /**
     * The residuals, and one more variance than those: the last is tomorrow's. Before the sample, both the variance and the
     * squared residual are the mean squared residual.
     */
    record Path(double[] residuals, double[] variances) {
        double logDensity(int day) {
            return -(FastMath.log(2 * Math.PI * variances[day]) + residuals[day] * residuals[day] / variances[day]) / 2;
        }

        double logLikelihood() {
            return IntStream.range(0, residuals.length)
                    .mapToDouble(this::logDensity)
                    .sum();
        }
    }

    /** The first value is only the second's lag. */
    Path through(double[] series) {
        double[] residuals = IntStream.range(1, series.length)
                .mapToDouble(day -> series[day] - phi0 - phi1 * series[day - 1])
                .toArray();
        double[] variances = new double[series.length];
        variances[0] = omega + (alpha + beta) * StatUtils.sumSq(residuals) / residuals.length;
        for (int day = 0; day < residuals.length; day++) {
            variances[day + 1] = omega + alpha * residuals[day] * residuals[day] + beta * variances[day];
        }
        return new Path(residuals, variances);
    }

    /** A slope above 1 is held there: over years, the slightest excess would explode. */
    double slope() {
        return Math.min(phi1, 1);
    }

    double longRunVariance() {
        return omega / (1 - alpha - beta);
    }

    /** By days ahead, from 0: the rate's mean, the variance of that day's shock, and the rate's variance. */
    record Forecasts(double[] means, double[] shocks, double[] variances) {}

    Forecasts forecast(double rate, double tomorrow, int days) {
        Forecasts ahead = new Forecasts(new double[days + 1], new double[days + 1], new double[days + 1]);
        ahead.means[0] = rate;
        for (int day = 1; day <= days; day++) {
            ahead.means[day] = phi0 + (phi1 - slope()) * rate + slope() * ahead.means[day - 1];
            ahead.shocks[day] = day == 1 ? tomorrow : omega + (alpha + beta) * ahead.shocks[day - 1];
            ahead.variances[day] = slope() * slope() * ahead.variances[day - 1] + ahead.shocks[day];
        }
        return ahead;
    }
}
