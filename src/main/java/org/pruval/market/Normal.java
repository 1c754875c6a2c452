package org.pruval.market;

import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/**
 * The standard normal distribution function, to about 1e-14 of its value. Hipparchus's is too slow for a likelihood in
 * implied volatilities, so this interpolates it: erfc x = t exp(-x^2 + g(t)) with t = 2 / (2 + x), and g is smooth.
 */
public final class Normal {
    private static final int TERMS = 28;
    private static final double[] CHEBYSHEV =
            IntStream.range(0, TERMS).mapToDouble(Normal::coefficient).toArray();

    private Normal() {}

    public static double quantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    public static double density(double z) {
        return FastMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    public static double cdf(double z) {
        double x = Math.abs(z) / Math.sqrt(2);
        double t = 2 / (2 + x);
        double y = 2 * t - 1;
        double next = 0;
        double after = 0;
        for (int k = TERMS - 1; k > 0; k--) {
            // Grouped so that each term waits for one operation alone.
            double term = Math.fma(2 * y, next, CHEBYSHEV[k] - after);
            after = next;
            next = term;
        }
        double tail = t / 2 * FastMath.exp(-x * x + y * next - after + CHEBYSHEV[0] / 2);
        return z < 0 ? tail : 1 - tail;
    }

    private static double coefficient(int k) {
        return 2.0
                / TERMS
                * IntStream.range(0, TERMS)
                        .mapToDouble(node -> Math.PI * (node + 0.5) / TERMS)
                        .map(angle -> {
                            double t = (FastMath.cos(angle) + 1) / 2;
                            return FastMath.log(scaledErfc(2 / t - 2) / t) * FastMath.cos(k * angle);
                        })
                        .sum();
    }

    /** exp(x^2) erfc x; by Laplace's continued fraction where erfc is small. */
    private static double scaledErfc(double x) {
        if (x < 2) {
            return FastMath.exp(x * x) * Erf.erfc(x);
        }
        double fraction = x;
        for (int k = 300; k > 0; k--) {
            fraction = x + k / 2.0 / fraction;
        }
        return 1 / (fraction * Math.sqrt(Math.PI));
    }
}
