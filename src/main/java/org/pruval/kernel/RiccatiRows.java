package org.pruval.kernel;

/** The complex rows of {@link Riccati}, each as its real and its imaginary parts. */
public record RiccatiRows(
        double[] wRe,
        double[] wIm,
        double[] bRe,
        double[] bIm,
        double[] dRe,
        double[] dIm,
        double[] fRe,
        double[] fIm,
        double[] rRe,
        double[] rIm,
        double[] yRe,
        double[] yIm,
        double[] outRe,
        double[] outIm) {}
