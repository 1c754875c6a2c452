package org.pruval.model;

import org.pruval.kernel.Paths;

/** The law of X = ln(S / F), the log of the underlying over its forward, so that E exp(X) = 1 at every date. */
public interface Model {

    /** ln E exp(z X) after so many years, for 0 &lt; Re z &lt; 1: the log characteristic function at -iz. */
    Complex cumulant(Complex z, double years);

    /** ln E exp(p X) for any real p; infinite where that moment has exploded. */
    double logMoment(double p, double years);

    /** A bound on Re cumulant(1/2 + iw) for all w from u on. Override it where the modulus does not simply fall. */
    default double logModulusBeyond(double u, double years) {
        return cumulant(new Complex(0.5, u), years).re();
    }

    /** @throws NumericalException if the steps are too long for these parameters */
    Simulator simulator(TimeGrid grid);

    /** A model bound to a time grid. Immutable, so threads share it. */
    interface Simulator {
        /** Writes the log levels and the bridge variances of rows 1 to {@code steps}. */
        void simulate(Paths paths, int steps);
    }
}
