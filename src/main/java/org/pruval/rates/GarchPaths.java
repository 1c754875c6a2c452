package org.pruval.rates;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pruval.base.Parallel;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.pricing.Estimate;

/**
 * The simulated law of the GARCH rate around its mean, over its own deviation, month by month. A coupon depends on one date
 * alone, so these laws serve every note. Paths come in mirrored pairs, which centres them exactly.
 */
final class GarchPaths {
    /** As many as any simulation has: a valuation's errors are read by batch. */
    static final int BATCHES = Estimate.BATCHES;

    private static final int MONTH = 21;

    /** By month, then batch; the last is of all batches together. */
    private final Sorted[][] laws;

    /** @param tails the sum of each value and all after it */
    private record Sorted(double[] values, double[] tails) {
        static Sorted of(double[] half) {
            double[] values = DoubleStream.concat(
                            Arrays.stream(half), Arrays.stream(half).map(value -> -value))
                    .sorted()
                    .toArray();
            double[] tails = new double[values.length + 1];
            for (int i = values.length - 1; i >= 0; i--) {
                tails[i] = tails[i + 1] + values[i];
            }
            return new Sorted(values, tails);
        }

        double call(double strike) {
            int found = Arrays.binarySearch(values, strike);
            int first = found >= 0 ? found : -found - 1;
            return (tails[first] - strike * (values.length - first)) / values.length;
        }
    }

    GarchPaths(Garch model, double tomorrow, int days, int paths, long seed) {
        int months = days / MONTH + 2;
        int each = paths / 2 / BATCHES;
        double[] variances = model.forecast(0, tomorrow, months * MONTH + 1).variances();
        double[][] scaled = new double[months][each * BATCHES];
        Parallel.forEach(BATCHES, batch -> {
            Shocks shocks = new Shocks(Kernels.BEST);
            for (int first = 0; first < each; first += Kernels.LANES) {
                int lanes = Math.min(Kernels.LANES, each - first);
                double[] x = new double[lanes];
                double[] variance = new double[lanes];
                Arrays.fill(variance, tomorrow);
                for (int day = 0; day <= (months - 1) * MONTH; day++) {
                    if (day % MONTH == 0) {
                        shocks.start(Shocks.key(Shocks.key(Shocks.key(seed, batch), first), day));
                    }
                    step(model, shocks.steps(Shocks.Source.PRICE).normal(day % MONTH), x, variance);
                    for (int lane = 0; day % MONTH == 0 && lane < lanes; lane++) {
                        scaled[day / MONTH][batch * each + first + lane] = x[lane] / Math.sqrt(variances[day + 1]);
                    }
                }
            }
        });
        laws = Parallel.map(
                        months,
                        month -> IntStream.rangeClosed(0, BATCHES)
                                .mapToObj(batch -> Sorted.of(
                                        batch == BATCHES
                                                ? scaled[month]
                                                : Arrays.copyOfRange(scaled[month], batch * each, (batch + 1) * each)))
                                .toArray(Sorted[]::new))
                .toArray(Sorted[][]::new);
    }

    private static void step(Garch model, float[] normals, double[] x, double[] variance) {
        double slope = model.slope();
        for (int lane = 0; lane < x.length; lane++) {
            double shock = Math.sqrt(variance[lane]) * normals[lane];
            x[lane] = slope * x[lane] + shock;
            variance[lane] = model.omega() + model.alpha() * shock * shock + model.beta() * variance[lane];
        }
    }

    /**
     * The mean of max(X - strike, 0), between the two months around the day.
     *
     * @param batch {@link #BATCHES} for all
     */
    double call(int day, double strike, int batch) {
        int month = (day - 1) / MONTH;
        double share = (day - 1) % MONTH / (double) MONTH;
        return (1 - share) * laws[month][batch].call(strike) + share * laws[month + 1][batch].call(strike);
    }
}
