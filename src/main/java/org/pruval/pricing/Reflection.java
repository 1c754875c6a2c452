package org.pruval.pricing;

import org.hipparchus.util.FastMath;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Normal;

/**
 * The paths that hit a barrier H and come back, under Black-Scholes at a model's implied deviation s there. They end as those from
 * the forward F (H/S)^2 do, with the weight (H/S)^(2 m / s^2), where m is the mean of ln(S_T / S).
 */
public final class Reflection {
    /** A time value below this share of the forward may be a pricer's noise. */
    private static final double FAINT = 1e-9;

    private static final int MOST_TRIES = 20;
    private static final double LEAST_DEVIATION = 1e-6;
    /** The weight stays finite. It is this large only where the chance that it multiplies underflows. */
    private static final double MOST_LOG_WEIGHT = 700;

    private final OptionType beyond;
    private final OptionType inside;
    private final double level;
    private final double discount;
    private final double forward;
    private final double deviation;
    private final double image;
    private final double weight;

    /** @param beyond the type of option that pays beyond the barrier */
    public Reflection(OptionType beyond, double level, double years, VanillaPricer pricer, Curve curve) {
        this.beyond = beyond;
        this.level = level;
        inside = beyond == OptionType.CALL ? OptionType.PUT : OptionType.CALL;
        discount = curve.discount(years);
        forward = curve.forward(years);
        deviation = Math.max(LEAST_DEVIATION, impliedDeviation(years, pricer));
        double distance = level / curve.spot();
        image = forward * distance * distance;
        double power = 2 * FastMath.log(forward / curve.spot()) / (deviation * deviation) - 1;
        weight = FastMath.exp(Math.min(MOST_LOG_WEIGHT, power * FastMath.log(distance)));
    }

    /** At the barrier, or as near to it as a price can show. */
    private double impliedDeviation(double years, VanillaPricer pricer) {
        OptionType type = level > forward ? OptionType.CALL : OptionType.PUT;
        double strike = level;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            double price = pricer.price(European.vanilla(type, strike, years)) / discount;
            if (price > FAINT * Math.max(forward, strike)) {
                return Black.deviation(type, forward, strike, price, 0);
            }
            strike = Math.sqrt(strike * forward);
        }
        return 0;
    }

    /** Of cash at expiry. */
    public Comeback ofCash(double cash) {
        double chance = weight * chance(inside, image, level);
        return new Comeback(cash * discount * chance, chance);
    }

    /** Of cash that is simulated on the paths that stay beyond the barrier too. */
    public Comeback ofAnyHit(double cash) {
        double back = ofCash(cash).chance();
        double gone = chance(beyond, forward, level);
        return new Comeback(cash * discount * (back + gone), Math.max(back, gone));
    }

    /** Of so many vanillas. */
    public Comeback of(double amount, European option) {
        double strike = option.strike();
        double atBarrier = option.payoff(level);
        double value;
        double chance;
        if (option.type() == inside) {
            double from = atBarrier > 0 ? level : strike;
            chance = chance(inside, image, from);
            value = price(from) + atBarrier * chance;
        } else {
            // It pays between the strike and the barrier.
            double to = atBarrier > 0 ? strike : level;
            chance = chance(inside, image, level) - chance(inside, image, to);
            value = price(to) - price(level) + atBarrier * chance(inside, image, level);
        }
        return new Comeback(amount * discount * (weight * Math.max(0, value)), weight * chance);
    }

    private double price(double strike) {
        return Black.price(inside, image, strike, deviation);
    }

    /** N(d2) for a call, and N(-d2) for a put. */
    private double chance(OptionType type, double from, double strike) {
        return Normal.cdf(type.sign() * (FastMath.log(from / strike) / deviation - deviation / 2));
    }
}
