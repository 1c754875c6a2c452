package org.pruval.model.fourier;

import org.hipparchus.complex.Complex;
import org.pruval.kernel.Elementary;

/** A row of complex numbers, one for each node of a Fourier integral. Operations are in place. */
public final class Complexes {
    public static final int SIZE = Elementary.NODES;

    public final double[] re = new double[SIZE];
    public final double[] im = new double[SIZE];
    private final double[] work = new double[SIZE];

    public void set(int i, double real, double imaginary) {
        re[i] = real;
        im[i] = imaginary;
    }

    public Complex at(int i) {
        return new Complex(re[i], im[i]);
    }

    public void set(int i, Complex value) {
        set(i, value.getReal(), value.getImaginary());
    }

    public void exp() {
        Elementary.BEST.exp(re);
        Elementary.BEST.sinCos(im, work);
        Elementary.BEST.polar(re, im, work);
    }

    /** The principal branch. */
    public void log() {
        for (int i = 0; i < SIZE; i++) {
            work[i] = re[i] * re[i] + im[i] * im[i];
        }
        Elementary.BEST.atan2(im, re);
        Elementary.BEST.log(work);
        for (int i = 0; i < SIZE; i++) {
            re[i] = work[i] * 0.5;
        }
    }

    /** The root with a non-negative real part. */
    public void sqrt() {
        Elementary.BEST.complexRoot(re, im);
    }
}
