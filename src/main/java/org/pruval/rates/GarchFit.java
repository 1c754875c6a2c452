package org.pruval.rates;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.ChiSquared;
import org.pruval.market.History;

/**
 * The fitted model of one swap rate, in decimals a day.
 *
 * @param standardErrors and {@code robustErrors}: null where the maximum is no interior one
 * @param onBound alpha + beta is at its limit: shocks to the variance hardly fade
 */
public record GarchFit(
        Garch model,
        @Nullable Garch standardErrors,
        @Nullable Garch robustErrors,
        int observations,
        double logLikelihood,
        boolean onBound,
        List<Check> tests,
        List<Forecast> forecasts,
        List<Day> volatility) {
    private static final int LAGS = 10;

    public record Check(String name, double statistic, double p) {}

    /** @param volatility of that day's shock, a year */
    public record Forecast(int days, double mean, double deviation, double volatility) {}

    /** @param volatility a year */
    public record Day(LocalDate date, double volatility) {}

    /** @throws NumericalException if the series is constant */
    public static GarchFit of(History history) {
        double[] series = history.values();
        GarchEstimator estimator = new GarchEstimator(series, true);
        Garch model = estimator.estimate();
        Garch.Path path = model.through(series);
        double[] z = IntStream.range(0, series.length - 1)
                .mapToDouble(day -> path.residuals()[day] / Math.sqrt(path.variances()[day]))
                .toArray();
        Garch.Forecasts ahead = model.forecast(series[z.length], path.variances()[z.length], 1260);
        Optional<GarchEstimator.Errors> errors = estimator.errors(model);
        return new GarchFit(
                model,
                errors.map(GarchEstimator.Errors::hessian).orElse(null),
                errors.map(GarchEstimator.Errors::robust).orElse(null),
                z.length,
                path.logLikelihood(),
                model.alpha() + model.beta() > GarchEstimator.MOST_PERSISTENCE - 1e-4,
                List.of(
                        ljungBox("Ljung-Box, residuals", z, LAGS - 1),
                        ljungBox("Ljung-Box, squared residuals", MathArrays.ebeMultiply(z, z), LAGS - 2),
                        jarqueBera(z)),
                IntStream.of(1, 5, 21, 252, 1260)
                        .mapToObj(days -> new Forecast(
                                days,
                                ahead.means()[days],
                                Math.sqrt(ahead.variances()[days]),
                                Math.sqrt(252 * ahead.shocks()[days])))
                        .toList(),
                IntStream.range(0, series.length)
                        .filter(day -> (z.length - day) % 5 == 0)
                        .mapToObj(day -> new Day(history.dates().get(day), Math.sqrt(252 * path.variances()[day])))
                        .toList());
    }

    private static double[] centred(double[] values) {
        double mean = StatUtils.mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static Check ljungBox(String name, double[] values, int freedom) {
        double[] x = centred(values);
        int n = x.length;
        double squares = StatUtils.sumSq(x);
        double statistic = n
                * (n + 2.0)
                * IntStream.rangeClosed(1, LAGS)
                        .mapToDouble(lag -> FastMath.pow(
                                        IntStream.range(lag, n)
                                                        .mapToDouble(day -> x[day] * x[day - lag])
                                                        .sum()
                                                / squares,
                                        2)
                                / (n - lag))
                        .sum();
        return new Check(name, statistic, ChiSquared.beyond(statistic, freedom));
    }

    private static Check jarqueBera(double[] values) {
        double[] x = centred(values);
        IntToDoubleFunction moment = order -> Arrays.stream(x)
                .map(value -> FastMath.pow(value, order))
                .average()
                .orElseThrow();
        double variance = moment.applyAsDouble(2);
        double statistic = x.length
                * (FastMath.pow(moment.applyAsDouble(3), 2) / FastMath.pow(variance, 3) / 6
                        + FastMath.pow(moment.applyAsDouble(4) / (variance * variance) - 3, 2) / 24);
        return new Check("Jarque-Bera", statistic, ChiSquared.beyond(statistic, 2));
    }
}
