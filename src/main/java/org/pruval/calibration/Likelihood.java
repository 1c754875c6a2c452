package org.pruval.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.pruval.market.Quote;

/** The assumed law of the pricing errors (thesis 3.5). */
public enum Likelihood {
    /** 3.5.3. */
    FLAT_TOP,
    /** In units of the spread (3.15), or of price where there are no spreads (3.10). */
    GAUSSIAN,
    /** (3.17). */
    IMPLIED_VOL,
    /** (3.18). */
    IMPLIED_VOL_SPREAD,
    /** (3.20). */
    SURFACE_INTEGRAL,
    /** 4.3.1. */
    INSIDE_SPREAD,
    /** Flat-top, or Gaussian where there are no spreads, with the quotes counted by their effective number. */
    CORRELATED;

    /**
     * The independent observations that a whole surface counts as, however many quotes it has. The thesis gives the
     * integral no scale; as a single observation it could not tell Black-Scholes from Heston.
     */
    static final int SURFACE_OBSERVATIONS = 20;

    /** The pricer's own error: as a share of spot, or in volatility. */
    private static final double RESOLUTION = 1e-7;

    public boolean needsSpreads() {
        return this == FLAT_TOP || this == IMPLIED_VOL_SPREAD || this == INSIDE_SPREAD;
    }

    /** How many independent observations it takes the benchmark for. */
    public double effectiveQuotes(Benchmark benchmark) {
        return this == CORRELATED
                ? CorrelatedNoise.effectiveQuotes(benchmark)
                : this == SURFACE_INTEGRAL ? Math.min(benchmark.size(), SURFACE_OBSERVATIONS) : benchmark.size();
    }

    public Noise on(Benchmark benchmark) {
        int count = benchmark.size();
        double inSpreads = RESOLUTION * benchmark.spot() / benchmark.meanSpread();
        return switch (this) {
            case FLAT_TOP, INSIDE_SPREAD -> new FlatTopNoise(benchmark, this == FLAT_TOP);
            case CORRELATED ->
                CorrelatedNoise.of((benchmark.hasSpreads() ? FLAT_TOP : GAUSSIAN).on(benchmark), benchmark);
            case GAUSSIAN ->
                benchmark.hasSpreads()
                        ? new NormalNoise(Loss.WLS.on(benchmark), count, inSpreads)
                        : new NormalNoise(Loss.OLS.on(benchmark), count, RESOLUTION * benchmark.spot());
            case IMPLIED_VOL -> new NormalNoise(Loss.IMPLIED_VOL.on(benchmark), count, RESOLUTION);
            case IMPLIED_VOL_SPREAD -> new NormalNoise(volsOverSpreads(benchmark), count, inSpreads);
            case SURFACE_INTEGRAL -> new NormalNoise(slopeErrors(benchmark), effectiveQuotes(benchmark), RESOLUTION);
        };
    }

    private static UnaryOperator<double[]> volsOverSpreads(Benchmark benchmark) {
        UnaryOperator<double[]> errors = Loss.IMPLIED_VOL.on(benchmark);
        double[] widths = IntStream.range(0, benchmark.size())
                .mapToDouble(i -> {
                    Quote quote = benchmark.quotes().get(i);
                    return Math.max(
                            RESOLUTION,
                            benchmark.impliedVol(i, quote.ask(), 0) - benchmark.impliedVol(i, quote.bid(), 0));
                })
                .toArray();
        return prices -> MathArrays.ebeDivide(errors.apply(prices), widths);
    }

    /**
     * Residuals whose squares add up to the integral, over expiry and K / S, of the squared error in dC/dK. The error is
     * linear between strikes, and zero at strike 0 and at time 0. By parity a put's error is its call's.
     */
    private static UnaryOperator<double[]> slopeErrors(Benchmark benchmark) {
        List<Quote> quotes = benchmark.quotes();
        double[] times = DoubleStream.concat(DoubleStream.of(0), quotes.stream().mapToDouble(Quote::years))
                .distinct()
                .sorted()
                .toArray();
        int[] below = new int[quotes.size()];
        double[] factors = new double[quotes.size()];
        for (int i = 0; i < below.length; i++) {
            Quote quote = quotes.get(i);
            below[i] = IntStream.range(0, below.length)
                    .filter(j -> quotes.get(j).years() == quote.years()
                            && quotes.get(j).strike() < quote.strike())
                    .reduce((a, b) -> quotes.get(b).strike() > quotes.get(a).strike() ? b : a)
                    .orElse(-1);
            int expiry = Arrays.binarySearch(times, quote.years());
            double trapezoid = (times[Math.min(expiry + 1, times.length - 1)] - times[expiry - 1]) / 2;
            factors[i] = Math.sqrt(trapezoid
                    / ((quote.strike()
                                    - (below[i] < 0 ? 0 : quotes.get(below[i]).strike()))
                            * benchmark.spot()));
        }
        UnaryOperator<double[]> inPrice = Loss.OLS.on(benchmark);
        return prices -> {
            double[] errors = inPrice.apply(prices);
            return IntStream.range(0, errors.length)
                    .mapToDouble(i -> factors[i] * (errors[i] - (below[i] < 0 ? 0 : errors[below[i]])))
                    .toArray();
        };
    }
}
