package org.pruval.model.parametric;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.pruval.model.fourier.Complexes;

/**
 * The integral over x > 0 of exp(-p x - a x^2), which is sqrt(pi) erfcx(p / 2s) / 2s with s = sqrt a. The complex error
 * function is Weideman's (1994) rational one, good to about 1e-9, and arranged so that nothing is divided by s.
 */
final class GaussianLaplace {
    private static final int TERMS = 20;
    private static final double L = Math.sqrt(TERMS / Math.sqrt(2));
    private static final double ROOT_PI = Math.sqrt(Math.PI);
    private static final double[] COEFFICIENTS = IntStream.rangeClosed(1, TERMS)
            .mapToDouble(n -> IntStream.range(1 - 2 * TERMS, 2 * TERMS)
                            .mapToDouble(k -> {
                                double angle = k * Math.PI / (2 * TERMS);
                                double t = L * FastMath.tan(angle / 2);
                                return FastMath.exp(-t * t) * (L * L + t * t) * FastMath.cos(n * angle);
                            })
                            .sum()
                    / (4 * TERMS))
            .toArray();

    private final Complexes z = new Complexes();
    private final Complexes inverse = new Complexes();
    private final Complexes sum = new Complexes();
    private final Complexes reflected = new Complexes();

    /** Replaces each a, whose real part is not negative, by the integral. */
    void of(Complexes p, Complexes a) {
        a.sqrt();
        for (int i = 0; i < Complexes.SIZE; i++) {
            reflected.set(i, 0, 0);
            if (p.re[i] * a.re[i] + p.im[i] * a.im[i] < 0) {
                // erfcx(x) = 2 exp(x^2) - erfcx(-x) brings the argument to the right half plane.
                double norm = 2 * (a.re[i] * a.re[i] + a.im[i] * a.im[i]);
                double xRe = (p.re[i] * a.re[i] + p.im[i] * a.im[i]) / norm;
                double xIm = (p.im[i] * a.re[i] - p.re[i] * a.im[i]) / norm;
                double exponent = xRe * xRe - xIm * xIm;
                if (exponent <= 0 && exponent > -25) {
                    reflected.set(
                            i,
                            new Complex(exponent, 2 * xRe * xIm)
                                    .exp()
                                    .multiply(ROOT_PI)
                                    .divide(a.at(i)));
                }
                a.set(i, -a.re[i], -a.im[i]);
            }
            double re = p.re[i] + 2 * L * a.re[i];
            double im = p.im[i] + 2 * L * a.im[i];
            double scale = 1 / (re * re + im * im);
            inverse.set(i, re * scale, -im * scale);
            z.set(i, 1 - 2 * scale * (p.re[i] * re + p.im[i] * im), -2 * scale * (p.im[i] * re - p.re[i] * im));
            sum.set(i, 0, 0);
        }
        for (int n = TERMS - 1; n > 0; n -= 2) {
            horner(sum.re, sum.im, z.re, z.im, COEFFICIENTS[n], COEFFICIENTS[n - 1]);
        }
        for (int i = 0; i < Complexes.SIZE; i++) {
            double ratioRe = a.re[i] * inverse.re[i] - a.im[i] * inverse.im[i];
            double ratioIm = a.re[i] * inverse.im[i] + a.im[i] * inverse.re[i];
            double re = 1 + 4 * ROOT_PI * (ratioRe * sum.re[i] - ratioIm * sum.im[i]);
            double im = 4 * ROOT_PI * (ratioRe * sum.im[i] + ratioIm * sum.re[i]);
            a.set(
                    i,
                    re * inverse.re[i] - im * inverse.im[i] + reflected.re[i],
                    re * inverse.im[i] + im * inverse.re[i] + reflected.im[i]);
        }
    }

    private static void horner(double[] re, double[] im, double[] zRe, double[] zIm, double first, double second) {
        for (int i = 0; i < Complexes.SIZE; i++) {
            double nextRe = re[i] * zRe[i] - im[i] * zIm[i] + first;
            double nextIm = re[i] * zIm[i] + im[i] * zRe[i];
            re[i] = nextRe * zRe[i] - nextIm * zIm[i] + second;
            im[i] = nextRe * zIm[i] + nextIm * zRe[i];
        }
    }
}
