package org.pruval.kernel;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
}
