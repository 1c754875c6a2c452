package org.pruval.model;

import org.pruval.kernel.Paths;

/** The law of X = ln(S / F), the log of the underlying over its forward, so that E exp(X) = 1 at every date. */
public interface Model {

    /** Writes ln E exp(z X) after so many years, at each node z = 1/2 + iu: the log characteristic function at -iz. */
    void cumulants(Spectrum nodes, double years);

    /** ln E exp(p X) for any real p; infinite where that moment has exploded. It serves to bound the tails. */
    double logMoment(double p, double years);

    /** How far the cumulant's real part can rise again after the node u. It is 0 where the modulus simply falls. */
    default double recovery(double u, double years) {
        return 0;
    }

    /** @throws NumericalException if the steps are too long for these parameters */
    Simulator simulator(TimeGrid grid);

    /** A model bound to a time grid. Immutable, so threads share it. */
    interface Simulator {
        /** Writes the log levels and the bridge variances of rows 1 to {@code steps}. */
        void simulate(Paths paths, int steps);
    }
}
