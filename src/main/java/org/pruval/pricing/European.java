package org.pruval.pricing;

import org.pruval.kernel.Kernels;
import org.pruval.market.Curve;
import org.pruval.product.OptionType;

/**
 * A claim on the underlying's level at one date.
 *
 * @param payout a digital's cash; 0 for a vanilla
 */
public record European(OptionType type, double strike, double years, double payout) implements Claim {

    public static European vanilla(OptionType type, double strike, double years) {
        return new European(type, strike, years, 0);
    }

    @Override
    public String method() {
        return "fourier";
    }

    public boolean digital() {
        return payout != 0;
    }

    Claim settle(Curve curve) {
        return years > 0 ? this : new Cash(payoff(curve.spot()));
    }

    double payoff(double level) {
        double vanilla = type.payoff(level, strike);
        return !digital() ? vanilla : vanilla > 0 ? payout : 0;
    }

    /** The discounted payoff on each path, from the levels over spot at expiry. */
    void sample(double[] levels, double spot, double discount, double[] out) {
        // Loops of doubles without branches, which the JIT vectorises. A digital is a ramp too steep to be met.
        double slope = type.sign() * spot;
        double offset = type.sign() * strike;
        double steepness = digital() ? Double.MAX_VALUE : discount;
        double cap = digital() ? payout * discount : Double.POSITIVE_INFINITY;
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            out[lane] = Math.min(Math.max(levels[lane] * slope - offset, 0) * steepness, cap);
        }
    }
}
