package org.pruval.modelrisk;

/** How the models of a class are drawn around its fits. */
public enum Sampler {
    /** Importance sampling of the posterior (thesis 5.5). */
    ELLIPSOID,
    /** Adaptive Metropolis-Hastings on the posterior (4.3.1). */
    MCMC,
    /** The thesis's algorithm 2. */
    BOX
}
