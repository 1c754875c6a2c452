package org.pruval.calibration;

import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Median;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.market.Curve;
import org.pruval.market.Quote;

/**
 * A likelihood that counts N quotes as the smaller number that their errors are worth, for a model errs alike at neighbouring
 * strikes and expiries. ln L is the independent one's times N_eff / N, so the best fit is the same and the posterior is wider.
 *
 * @param held null until the class's best fit is known
 */
record CorrelatedNoise(
        Noise independent,
        double power,
        double leastScale,
        @Nullable Held held) implements Noise {
    /**
     * Errors are correlated as exp(-distance). A unit of distance is so many standard deviations of log strike, or so many factors of
     * e in expiry. Both are read from the errors of Heston's and Bates's fits to ten index chains.
     */
    private static final double STRIKES = 0.7, EXPIRIES = 0.3;

    /** ln L and the squared residuals at the best fit, and the scale that the models around it are judged by. */
    record Held(double logLikelihood, double squares, double scale) {}

    /** A fit that lands inside the spreads is not thereby known to be truer than they are wide. */
    static CorrelatedNoise of(Noise independent, Benchmark benchmark) {
        double spread = benchmark.hasSpreads() ? benchmark.meanSpread() : 0;
        return new CorrelatedNoise(
                independent, effectiveQuotes(benchmark) / benchmark.size(), spread / Math.sqrt(12), null);
    }

    /** Satterthwaite's degrees of freedom of the sum of squares: N^2 over the sum of the squared correlations. */
    static double effectiveQuotes(Benchmark benchmark) {
        List<Quote> quotes = benchmark.quotes();
        Curve curve = benchmark.curve();
        double[] logStrikes = quotes.stream()
                .mapToDouble(
                        quote -> FastMath.log(quote.strike() / curve.forward(quote.years())) / Math.sqrt(quote.years()))
                .toArray();
        double[] logYears = quotes.stream()
                .mapToDouble(quote -> FastMath.log(quote.years()))
                .toArray();
        double vol = Math.max(
                0.01,
                new Median()
                        .evaluate(quotes.stream()
                                .mapToDouble(quote -> quote.vol(quote.mid(), curve))
                                .toArray()));
        double squares = 0;
        for (int i = 0; i < logYears.length; i++) {
            for (int j = 0; j < logYears.length; j++) {
                squares += FastMath.exp(-2
                        * Math.sqrt(square((logStrikes[i] - logStrikes[j]) / (vol * STRIKES))
                                + square((logYears[i] - logYears[j]) / EXPIRIES)));
            }
        }
        return square(quotes.size()) / squares;
    }

    private static double square(double x) {
        return x * x;
    }

    @Override
    public double[] residuals(double[] prices) {
        return independent.residuals(prices);
    }

    @Override
    public double[] smooth(double[] prices) {
        return independent.smooth(prices);
    }

    @Override
    public boolean flat() {
        return independent.flat();
    }

    @Override
    public double logLikelihood(double[] prices) {
        return held == null
                ? power * independent.logLikelihood(prices)
                : held.logLikelihood()
                        - power * (StatUtils.sumSq(residuals(prices)) - held.squares()) / (2 * square(held.scale()));
    }

    /** Holds the errors' scale where the best fit has it. So few observations could not bound a scale of each model's own. */
    @Override
    public Noise around(double[] bestPrices) {
        return new CorrelatedNoise(
                independent,
                power,
                leastScale,
                new Held(
                        power * independent.logLikelihood(bestPrices),
                        StatUtils.sumSq(residuals(bestPrices)),
                        heldScale(bestPrices)));
    }

    private double heldScale(double[] prices) {
        return Math.max(leastScale, independent.scale(prices));
    }

    @Override
    public double scale(double[] prices) {
        return heldScale(prices) / Math.sqrt(power);
    }

    @Override
    public double[] deviations(double[] prices) {
        return MathArrays.scale(1 / Math.sqrt(power), independent.deviations(prices));
    }
}
