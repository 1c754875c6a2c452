package org.pruval.kernel;

/** The inner loops for several underlyings and the notes on them. As with {@link Kernels}, both implementations agree to the bit. */
public interface JointKernels {
    JointKernels BEST = Kernels.BEST instanceof ScalarKernels ? new ScalarJointKernels() : new VectorJointKernels();

    /** The terms of {@link #continuation}. */
    int TERMS = 14;

    /** out = ln((1 - u) / u), where u is the normal distribution at z. It gives u to 1e-6, and keeps it 1e-7 from 0 and 1. */
    void logOdds(float[] z, float[] out);

    /** The lowest and the second lowest of a + x, b + y and c + z. The outputs may be inputs too. */
    void lowest(float[] a, float x, float[] b, float y, float[] c, float z, float[] worst, float[] second);

    /** Pays the coupons, and takes the share that {@code trigger} calls off {@code alive}. */
    void observe(ObservationStep step, float[] worst, float[] trigger, float[] alive, float[] owed, float[] value);

    /** With s = (worst - origin) x scale: place = s within -1 and 1, tail = min(s + 1, 0), and lead = (second - worst) x scale, at most 1. */
    void standing(float origin, float scale, float[] worst, float[] second, float[] place, float[] tail, float[] lead);

    /** With u the place: c . (1, u, u^2, u^3, u^4, lead x (1, u, u^2), volatility x (1, u, u^2), knocked x (1, u), tail). */
    void continuation(
            float[] c, float[] place, float[] lead, float[] volatility, float[] knocked, float[] tail, float[] out);

    /** Summed in the order of {@link Kernels#total}. */
    double dot(float[] a, float[] b, float[] work);
}
