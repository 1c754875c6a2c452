package org.pruval.kernel;

/**
 * Elementary functions over rows of {@link #NODES} doubles, in place, to about 1e-15. As with {@link Kernels}, the two
 * implementations agree to the bit.
 */
public interface Elementary {
    int NODES = 32;

    Elementary BEST = Kernels.BEST instanceof ScalarKernels ? new ScalarElementary() : new VectorElementary();

    void exp(double[] x);

    /** For positive normal numbers. */
    void log(double[] x);

    /** Replaces x by the standard normal distribution function, to about 1e-11 of the smaller tail. */
    void normal(double[] x, double[] work);

    /** out = the root of the weighted sum of the rows, or 0 where that is negative. */
    void rootOfSum(double[][] rows, double[] weights, double[] out);

    /**
     * The root of a weighted sum of the rows, which is kept above {@code least}, and that root's slopes.
     *
     * @param weights the weights' slopes, one set for each of {@code slopes}, and last the weights themselves
     */
    void rootAndSlopes(double[][] rows, double[][] weights, double least, double[] root, double[][] slopes);

    /** Replaces the angle by its sine. */
    void sinCos(double[] angle, double[] cos);

    /** Replaces y by the argument of x + iy, which must not be zero. */
    void atan2(double[] y, double[] x);

    /** Replaces x + iy by the sum of (re[n] + i im[n]) (x + iy)^n, in at least the first {@code lanes}. */
    void polynomial(double[] re, double[] im, double[] x, double[] y, int lanes);

    /** Replaces x + iy by its root with a non-negative real part. */
    void complexRoot(double[] x, double[] y);

    /** Replaces x + iy by (cos + iy) x. */
    void polar(double[] x, double[] y, double[] cos);
}
