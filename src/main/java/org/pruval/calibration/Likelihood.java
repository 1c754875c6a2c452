package org.pruval.calibration;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.market.Quote;

/** The assumed law of the pricing errors (thesis 3.5). Its scale is fitted to each model. */
public enum Likelihood {
    /** Every price inside the spread is equally likely, with Gaussian tails outside (3.5.3). */
    FLAT_TOP,
    /** Normal errors: in units of the spread (3.15), or of price where there are no spreads (3.10). */
    GAUSSIAN;

    /** Errors below this share of spot are the pricer's own, and tell no two models apart. */
    private static final double RESOLUTION = 1e-7;

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** The residuals whose least sum of squares is the greatest likelihood. */
    UnaryOperator<double[]> residuals(Benchmark benchmark) {
        return this == FLAT_TOP
                ? benchmark.errors(benchmark::outside)
                : smoothLoss(benchmark).on(benchmark);
    }

    /** The nearest loss that has no flat part, for the search for minima. */
    Loss smoothLoss(Benchmark benchmark) {
        return this == GAUSSIAN && benchmark.hasSpreads() ? Loss.WLS : Loss.OLS;
    }

    /** The log-likelihood, as a function of the model's prices. */
    public ToDoubleFunction<double[]> on(Benchmark benchmark) {
        UnaryOperator<double[]> residuals = residuals(benchmark);
        double[] spreads =
                benchmark.quotes().stream().mapToDouble(Quote::spread).toArray();
        int count = benchmark.size();
        if (this == FLAT_TOP) {
            return prices -> flatTop(StatUtils.sumSq(residuals.apply(prices)), spreads);
        }
        double floor = RESOLUTION * benchmark.spot() / (benchmark.hasSpreads() ? StatUtils.mean(spreads) : 1);
        return prices -> -count
                / 2.0
                * (FastMath.log(2 * Math.PI * (StatUtils.sumSq(residuals.apply(prices)) / count + floor * floor)) + 1);
    }

    /** The greatest, over s, of the sum of ln(spread / (sqrt(2 pi) s + spread)), less squares / (2 s^2). */
    private static double flatTop(double squares, double[] spreads) {
        if (squares < 1e-200) {
            return 0;
        }
        // The root of: the sum of s^3 / (s + spread / sqrt(2 pi)) = squares. The left side rises with s.
        double low = FastMath.log(squares / spreads.length) / 2;
        double high = FastMath.log(Math.max(
                Math.sqrt(2 * squares / spreads.length),
                FastMath.cbrt(squares * StatUtils.max(spreads) / spreads.length)));
        double scale = FastMath.exp(new BrentSolver(1e-9)
                .solve(
                        200,
                        logScale -> {
                            double s = FastMath.exp(logScale);
                            double sum = 0;
                            for (double spread : spreads) {
                                sum += s * s * s / (s + spread / ROOT_TWO_PI);
                            }
                            return FastMath.log(sum / squares);
                        },
                        low - 0.1,
                        high + 0.1));
        return -Arrays.stream(spreads)
                        .map(spread -> FastMath.log1p(ROOT_TWO_PI * scale / spread))
                        .sum()
                - squares / (2 * scale * scale);
    }
}
