package org.pruval.kernel;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/** The Taylor coefficients, highest power first, and the bit patterns that both {@link Elementary} implementations use. */
final class Series {
    /** exp r, for |r| up to ln 2 / 2. */
    static final double[] EXP = of(13, k -> 1 / factorial(k));
    /** sin r / r and cos r in r^2, for |r| up to pi / 2. */
    static final double[] SIN = of(11, k -> sign(k) / factorial(2 * k + 1));

    static final double[] COS = of(11, k -> sign(k) / factorial(2 * k));
    /** atanh s / s in s^2, for |s| up to 0.2. In -s^2 it is atan s / s. */
    static final double[] ATANH = of(11, k -> 1.0 / (2 * k + 1));

    /** Adding 1.5 x 2^52 rounds to an integer, which is then in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
    /** Carries a mantissa of sqrt 2 or more into the exponent. */
    static final long CARRY = Double.doubleToRawLongBits(1) - Double.doubleToRawLongBits(Math.sqrt(0.5));

    static final int BIAS = 1023;
    static final double LN_TWO = 0.6931471805599453;
    static final double LN_TWO_REST = 2.3190468138462996e-17;
    static final double PI_REST = 1.2246467991473532e-16;
    static final double EXP_LIMIT = 700;

    static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    /** Mills's ratio at x >= 0 is w MILLS(1 - 2 KNEE w), with w = 1 / (x + KNEE). */
    static final double KNEE = 4.5;

    static final double[] MILLS = mills(17);

    private Series() {}

    private static double[] of(int terms, IntToDoubleFunction coefficient) {
        return IntStream.range(0, terms)
                .mapToDouble(i -> coefficient.applyAsDouble(terms - 1 - i))
                .toArray();
    }

    private static double factorial(int n) {
        return IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private static int sign(int k) {
        return k % 2 == 0 ? 1 : -1;
    }

    /** Interpolated at Chebyshev's nodes. */
    private static double[] mills(int terms) {
        double[] nodes = new double[terms];
        Arrays.setAll(nodes, i -> FastMath.cos(Math.PI * (i + 0.5) / terms));
        double[] rising = new PolynomialFunctionLagrangeForm(
                        nodes,
                        Arrays.stream(nodes)
                                .map(t -> 2 * KNEE / (1 - t))
                                .map(sum -> sum * millsRatio(sum - KNEE))
                                .toArray())
                .getCoefficients();
        return of(terms, k -> rising[k]);
    }

    /** The normal tail over the density; by Laplace's continued fraction where both are small. */
    private static double millsRatio(double x) {
        if (x < 3) {
            return Erf.erfc(x / Math.sqrt(2)) / 2 * FastMath.exp(x * x / 2 + LOG_ROOT_TWO_PI);
        }
        double fraction = x;
        for (int k = 300; k > 0; k--) {
            fraction = x + k / fraction;
        }
        return 1 / fraction;
    }
}
