package org.pruval.marketrisk;

/** The models of González-Sánchez, Ibáñez and Segovia (2022), by their parts. */
public enum JointModel {
    BROWNIAN("0"),
    REVERTING("I"),
    RATE("II"),
    JUMPS("III"),
    WALKING_VOLATILITY("IV-walk"),
    REVERTING_VOLATILITY("IV-reverting"),
    RATE_AND_VOLATILITY("V"),
    JUMPS_AND_VOLATILITY("VI");

    public final String label;

    JointModel(String label) {
        this.label = label;
    }

    public boolean rate() {
        return this == RATE || this == RATE_AND_VOLATILITY;
    }

    public boolean jumps() {
        return this == JUMPS || this == JUMPS_AND_VOLATILITY;
    }

    public boolean volatility() {
        return compareTo(WALKING_VOLATILITY) >= 0;
    }

    boolean walks() {
        return this == WALKING_VOLATILITY;
    }
}
