package org.pruval.pricing;

import org.pruval.contract.OptionType;
import org.pruval.kernel.Kernels;
import org.pruval.market.Curve;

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

    public Claim settle(Curve curve) {
        return years > 0 ? this : new Cash(payoff(curve.spot()));
    }

    public double payoff(double level) {
        double vanilla = type.payoff(level, strike);
        return !digital() ? vanilla : vanilla > 0 ? payout : 0;
    }

    /** The discounted payoff on each path, from the levels at expiry in this unit. A digital is a ramp too steep to be met. */
    public void sample(Kernels kernels, float[] levels, double unit, double discount, float[] out) {
        kernels.ramp(
                levels,
                (float) (strike / unit),
                type.sign() * (digital() ? Float.MAX_VALUE : (float) (unit * discount)),
                0,
                digital() ? (float) (payout * discount) : Float.POSITIVE_INFINITY,
                out);
    }
}
