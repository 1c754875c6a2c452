package org.pruval.model;

import java.util.OptionalDouble;
import org.pruval.kernel.Paths;

/** The law of X = ln(S / F), the log of the underlying over its forward, so that E exp(X) = 1 at every date. */
public interface Model {
    /** @throws NumericalException if the steps are too long for this model */
    Simulator simulator(TimeGrid grid);

    /**
     * Its European prices at one expiry, by any method but simulation: they are the control variates of its paths.
     *
     * @throws NumericalException if they cannot be had to this accuracy
     */
    Smile smile(double years, Smile.Accuracy accuracy);

    /** How {@code value} names the method of those prices. */
    default String smileMethod() {
        return "fourier";
    }

    /** Its smile on the nodes of a nearby model's smile, so that a finite difference sees no change of quadrature. */
    default Smile smileLike(Smile nearby) {
        return smile(nearby.years(), Smile.Accuracy.EXACT);
    }

    /**
     * The correlation of the price's Brownian motion with the variance's, where a class's members differ in it and take the two
     * from separate random numbers. A joint simulation turns those numbers, so that it ties the prices' motions.
     */
    default OptionalDouble priceVarianceCorrelation() {
        return OptionalDouble.empty();
    }

    /** A model bound to a time grid. Immutable, so threads share it. */
    interface Simulator {
        /** Writes the log levels and the bridge variances of rows 1 to {@code steps}. */
        void simulate(Paths paths, int steps);
    }
}
