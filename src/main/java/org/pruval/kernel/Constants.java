package org.pruval.kernel;

/** The numbers that the scalar and the vector kernels share. Polynomials start at the highest power. */
final class Constants {
    /** Giles (2010), erfinv(x) / x in w - 2.5 for w = -ln(1 - x^2) below 5. */
    static final float C0 = 2.8102264e-08f,
            C1 = 3.4327394e-07f,
            C2 = -3.5233877e-06f,
            C3 = -4.3915065e-06f,
            C4 = 2.1858087e-4f,
            C5 = -0.001253725f,
            C6 = -0.0041776816f,
            C7 = 0.24664073f,
            C8 = 1.5014094f;

    /** The same in sqrt(w) - 3, for the tails. */
    static final float T0 = -2.0021426e-4f,
            T1 = 1.0095056e-4f,
            T2 = 0.0013493432f,
            T3 = -0.0036734284f,
            T4 = 0.0057395077f,
            T5 = -0.0076224613f,
            T6 = 0.0094388705f,
            T7 = 1.001674f,
            T8 = 2.8329768f;

    static final float ROOT_TWO = (float) Math.sqrt(2);
    static final float LN_TWO = 0.6931472f;
    static final float LOG2_E = 1.442695f;
    /** ln 2 in two parts; the first times a small integer is exact. */
    static final float LN_TWO_HIGH = 355f / 512, LN_TWO_LOW = (float) (0.6931471805599453 - 355.0 / 512);

    /** Adding 1.5 x 2^23 rounds to an integer, which is then in the low bits. */
    static final float ROUNDER = 0x1.8p23f;

    static final int ROUNDER_BITS = 0x4b400000;
    static final int ONE_BITS = 0x3f800000;
    static final int ROOT_HALF_BITS = 0x3f3504f3;
    /** Maps [1, 2) to the midpoints of 2^23 equal cells of (0, 1). */
    static final float BELOW_ONE = 0x1.fffffep-1f;

    static final float EXP_LIMIT = 80f;
    /** Andersen's switch from the quadratic to the exponential form. */
    static final float CRITICAL_PSI = 1.5f;
    /** Keeps squares and quotients inside single precision when the variance or the clock stands at zero. */
    static final float TINY = 1e-15f;

    static final float TINY_SCALE = 1e-12f;
    /**
     * A pure-jump step with inverse Gaussian time G and scale s = delta x clock overshoots its ends like a Brownian bridge of
     * variance G (q / (q + k V))^2, with q = s / sqrt G, V uniform, and k = LOW + RISE q / (q + KNEE). See docs/pricing.md.
     */
    static final float NIG_LOW = 0.69f, NIG_RISE = 0.59f, NIG_KNEE = 0.068f;

    private Constants() {}
}
