package org.pruval.calibration;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.market.Quote;

/**
 * Every price inside the spread is equally likely, with Gaussian tails of scale s outside (thesis 3.5.3). ln L is the
 * greatest, over s, of the sum of ln(spread / (sqrt(2 pi) s + spread)), less the squared distances outside over 2 s^2.
 */
final class FlatTopNoise implements Noise {
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    /** Without tails, the fit aims this share of each spread inside its ends, so that it lands among the models that count. */
    private static final double MARGIN = 0.01;
    /** The least scale that a penalised fit works with, as a share of the mean spread. */
    private static final double STIFFEST = 1e-3;

    private final Benchmark benchmark;
    private final boolean tails;
    private final double[] spreads;

    /** @param tails false is s = 0: only models inside every spread count (4.3.1) */
    FlatTopNoise(Benchmark benchmark, boolean tails) {
        this.benchmark = benchmark;
        this.tails = tails;
        this.spreads = benchmark.quotes().stream().mapToDouble(Quote::spread).toArray();
    }

    @Override
    public double[] residuals(double[] prices) {
        double[] outside = smooth(prices);
        for (int i = 0; i < outside.length; i++) {
            outside[i] = Math.copySign(
                    Math.max(0, Math.abs(outside[i]) - spreads[i] * (tails ? 0.5 : 0.5 - MARGIN)), outside[i]);
        }
        return outside;
    }

    @Override
    public double[] smooth(double[] prices) {
        return Loss.OLS.on(benchmark).apply(prices);
    }

    @Override
    public boolean flat() {
        return true;
    }

    @Override
    public double logLikelihood(double[] prices) {
        if (!tails) {
            return benchmark.insideSpread(prices) == 1 ? 0 : Double.NEGATIVE_INFINITY;
        }
        double squares = StatUtils.sumSq(residuals(prices));
        double scale = bestScale(squares);
        double log = scale == 0 ? 0 : -squares / (2 * scale * scale);
        for (double spread : spreads) {
            log -= FastMath.log(1 + ROOT_TWO_PI * scale / spread);
        }
        return log;
    }

    @Override
    public double scale(double[] prices) {
        return Math.max(bestScale(StatUtils.sumSq(residuals(prices))), STIFFEST * StatUtils.mean(spreads));
    }

    @Override
    public double[] deviations(double[] prices) {
        double scale = scale(prices);
        return Arrays.stream(spreads)
                .map(spread -> Math.sqrt(scale * scale + spread * spread / 12))
                .toArray();
    }

    /** The root of: the sum of s^3 / (s + spread / sqrt(2 pi)) = squares. The left side is convex, so Newton from above is safe. */
    private double bestScale(double squares) {
        if (squares < 1e-200) {
            return 0;
        }
        double s = Math.max(
                Math.sqrt(2 * squares / spreads.length),
                FastMath.cbrt(squares * StatUtils.max(spreads) / spreads.length));
        for (double step = s; step > 1e-9 * s; s -= step) {
            double sum = 0;
            double slope = 0;
            for (double spread : spreads) {
                double share = s / (s + spread / ROOT_TWO_PI);
                sum += s * s * share;
                slope += s * share * (3 - share);
            }
            step = (sum - squares) / slope;
        }
        return s;
    }
}
