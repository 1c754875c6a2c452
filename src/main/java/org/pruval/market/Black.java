package org.pruval.market;

import org.hipparchus.util.FastMath;
import org.pruval.contract.OptionType;

/** Black's formula on a forward, undiscounted. {@code deviation} is the volatility times the root of time. */
public final class Black {
    private Black() {}

    public static double price(OptionType type, double forward, double strike, double deviation) {
        if (deviation <= 0) {
            return type.payoff(forward, strike);
        }
        double d1 = d1(forward, strike, deviation);
        int sign = type.sign();
        return Math.max(0, sign * (forward * Normal.cdf(sign * d1) - strike * Normal.cdf(sign * (d1 - deviation))));
    }

    /** The derivative of the price in the forward. */
    public static double delta(OptionType type, double forward, double strike, double deviation) {
        int sign = type.sign();
        return deviation <= 0
                ? (type.payoff(forward, strike) > 0 ? sign : 0)
                : sign * Normal.cdf(sign * d1(forward, strike, deviation));
    }

    /** The derivative of the price in the deviation. */
    public static double vega(double forward, double strike, double deviation) {
        return forward * Normal.density(d1(forward, strike, deviation));
    }

    /** The deviation that gives this price; 0 at or below the intrinsic value, and at most 20. */
    public static double deviation(OptionType type, double forward, double strike, double price, double guess) {
        double timeValue = price - type.payoff(forward, strike);
        if (timeValue <= 0) {
            return 0;
        }
        int sign = strike >= forward ? 1 : -1;
        double moneyness = FastMath.log(forward / strike);
        double low = 0;
        double high = 20;
        double deviation = guess > 0 && guess < high ? guess : 0.3;
        // Halley's method on the log price, which is concave, inside a bracket.
        for (int iteration = 0; iteration < 100; iteration++) {
            double d1 = moneyness / deviation + deviation / 2;
            double value = Math.max(
                    0, sign * (forward * Normal.cdf(sign * d1) - strike * Normal.cdf(sign * (d1 - deviation))));
            if (value < timeValue) {
                low = deviation;
            } else {
                high = deviation;
            }
            double slope = forward * Normal.density(d1) / value;
            double newton = -FastMath.log(value / timeValue) / slope;
            double next =
                    deviation + newton / Math.max(0.5, 1 + newton * (d1 * (d1 - deviation) / deviation - slope) / 2);
            if (Math.abs(newton) < 5e-5 * deviation) {
                return next;
            }
            deviation = next > low && next < high ? next : (low + high) / 2;
        }
        return deviation;
    }

    private static double d1(double forward, double strike, double deviation) {
        return FastMath.log(forward / strike) / deviation + deviation / 2;
    }
}
