package org.pruval.rates.trade;

import java.util.Arrays;
import org.pruval.market.Curve;
import org.pruval.rates.RateMarket;
import org.pruval.rates.curve.FixedLeg;
import org.pruval.rates.curve.SwapConvention;
import org.pruval.rates.gaussian.Flows;
import org.pruval.rates.gaussian.GaussianModel;
import org.pruval.rates.volatility.RateVolatilities;
import org.pruval.rates.volatility.Smile;
import org.pruval.rates.volatility.SmileShape;

/**
 * The options on one forward rate that hedge a trade: caplets or European swaptions.
 *
 * @param leg the swap, or the period, whose rate it is
 * @param strikes the trade's own first
 */
record Hedge(boolean caplet, FixedLeg leg, double forward, Smile smile, double[] strikes) {
    /** With its smile on this curve, and so far no strike. */
    static Hedge on(boolean caplet, double expiry, FixedLeg leg, RateMarket market, Curve curve) {
        double tenor = leg.tenor();
        double forward = leg.rate(curve);
        RateVolatilities quotes = market.volatilities();
        SwapConvention convention = market.convention();
        boolean ofCaps = caplet && !quotes.caplets().isEmpty();
        // Quotes are for the standard swap's rate. One with other payments moves so many times as far.
        double scale = convention.dayCount() == null || !(ofCaps || quotes.source() == RateVolatilities.Source.QUOTED)
                ? 1
                : leg.response(curve, time -> time)
                        / convention.standard(leg, ofCaps).response(curve, time -> time);
        Smile smile = caplet ? quotes.ofCaplet(expiry, tenor, forward / scale) : quotes.ofSwaption(expiry, tenor);
        return new Hedge(caplet, leg, forward, smile.times(scale), new double[0]);
    }

    Hedge struck(double... at) {
        return new Hedge(caplet, leg, forward, smile, at);
    }

    double expiry() {
        return smile.expiry();
    }

    /** @param level in deviations of the smile's doubt */
    double[] volatilities(SmileShape shape, double level) {
        return Arrays.stream(strikes)
                .map(strike -> smile.at(strike - forward, shape) * (1 + level * smile.doubt()))
                .toArray();
    }

    double deviation(double volatility) {
        return volatility * Math.sqrt(expiry());
    }

    /** Far from the money an option has no time value to fit, so the strike is brought nearer. */
    GaussianModel.Target target(double volatility, Curve curve) {
        double reach = 3.5 * deviation(volatility);
        return new GaussianModel.Target(
                expiry(),
                Flows.ofPayer(leg, Math.max(forward - reach, Math.min(forward + reach, strikes[0])), curve),
                leg.annuity(curve) * deviation(volatility));
    }
}
