package org.pruval.input.chain;

/** What the numbers along a matrix of volatilities stand for. */
public enum SurfaceAxis {
    STRIKE,
    /** The strike over the spot. */
    MONEYNESS,
    /** The strike over the forward. */
    FORWARD_MONEYNESS,
    /** Black's, on the forward and undiscounted: N(d1) for a call. */
    DELTA
}
