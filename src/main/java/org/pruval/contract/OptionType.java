package org.pruval.contract;

public enum OptionType {
    CALL,
    PUT;

    /** +1 for a call and -1 for a put: the payoff is max(sign (S - K), 0). */
    public int sign() {
        return this == CALL ? 1 : -1;
    }

    public double payoff(double level, double strike) {
        return Math.max(sign() * (level - strike), 0);
    }
}
