package org.pruval.model;

/** What makes a model's smile. Classes of one kind share one part of the plausible weight. */
public enum Dynamics {
    /** The volatility is a function of time and price, or a constant. */
    LOCAL,
    MIXED,
    STOCHASTIC,
    JUMPS
}
