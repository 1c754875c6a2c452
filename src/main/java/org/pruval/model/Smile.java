package org.pruval.model;

import org.pruval.contract.OptionType;

/** One model's European prices at one expiry, undiscounted and in units of the forward. Moneyness is K / F. */
public interface Smile {
    /**
     * @param tolerance as a share of the larger of forward and strike
     * @param mostNodes of a quadrature
     */
    record Accuracy(double tolerance, int mostNodes) {
        /** That of valuations. */
        public static final Accuracy EXACT = new Accuracy(1e-12, 1 << 22);
    }

    double years();

    /** What a call, or a put, is worth beyond its intrinsic value. */
    double[] timeValues(double[] moneyness);

    /** The probability of ending in the money: minus the derivative of a call in its strike. */
    double digital(OptionType type, double moneyness);

    default double vanilla(OptionType type, double moneyness) {
        return type.payoff(1, moneyness) + timeValues(new double[] {moneyness})[0];
    }
}
