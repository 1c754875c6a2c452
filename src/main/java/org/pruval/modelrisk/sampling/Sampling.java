package org.pruval.modelrisk.sampling;

import org.jspecify.annotations.Nullable;

/**
 * How well a posterior was sampled.
 *
 * @param effectiveSize for chains, the least over the parameters; for importance sampling, Kish's
 * @param rHat for chains, the greatest split R-hat over the parameters
 * @param acceptance for chains, the share of proposals that were taken
 */
public record Sampling(
        double effectiveSize,
        @Nullable Double rHat,
        @Nullable Double acceptance,
        boolean converged) {
    /** With this effective size, the probability below a 10% point is good to about two points. */
    static final double ENOUGH = 200;

    static final double MOST_R_HAT = 1.05;
}
