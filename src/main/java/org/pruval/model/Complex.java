package org.pruval.model;

import org.hipparchus.util.FastMath;

/** The few complex operations of the cumulant functions, without the checks that slow a general library's. */
public record Complex(double re, double im) {

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex plus(double real) {
        return new Complex(re + real, im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double real) {
        return new Complex(re * real, im * real);
    }

    public Complex exp() {
        double modulus = FastMath.exp(re);
        return new Complex(modulus * FastMath.cos(im), modulus * FastMath.sin(im));
    }

    /** The root with a non-negative real part. */
    public Complex sqrt() {
        double larger = Math.sqrt((Math.abs(re) + Math.sqrt(re * re + im * im)) / 2);
        double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
        return new Complex(re >= 0 ? larger : smaller, Math.copySign(re >= 0 ? smaller : larger, im));
    }
}
