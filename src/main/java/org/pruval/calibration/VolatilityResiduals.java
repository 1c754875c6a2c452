package org.pruval.calibration;

import java.util.Arrays;

/** By quote: the implied volatility of the model's price, less that of the mid. */
final class VolatilityResiduals implements Residuals {
    /** The tangent serves for a change below this share of the volatility. */
    private static final double CLOSE = 1e-4;

    private final Benchmark benchmark;
    private final double[] market;

    VolatilityResiduals(Benchmark benchmark) {
        this.benchmark = benchmark;
        market = new double[benchmark.size()];
        Arrays.setAll(
                market, i -> benchmark.impliedVol(i, benchmark.quotes().get(i).mid(), 0));
    }

    @Override
    public double[] apply(double[] prices) {
        return benchmark.errors(this::of).apply(prices);
    }

    /** d sigma = d price / vega, which spares the inversion of Black's formula. */
    @Override
    public Residuals near(double[] prices, double[] residuals) {
        double[] vegas = new double[prices.length];
        Arrays.setAll(vegas, i -> benchmark.vega(i, market[i] + residuals[i]));
        return benchmark.errors((i, price) -> {
            double change = (price - prices[i]) / vegas[i];
            // Also false where the price holds no time value, and so has no vega.
            return Math.abs(change) < CLOSE * (market[i] + residuals[i]) ? residuals[i] + change : of(i, price);
        });
    }

    private double of(int index, double price) {
        return benchmark.impliedVol(index, price, market[index]) - market[index];
    }
}
