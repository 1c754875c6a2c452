package org.pruval.market;

import org.hipparchus.util.FastMath;
import org.pruval.product.OptionType;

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
        double d1 = d1(forward, strike, deviation);
        return forward * FastMath.exp(-d1 * d1 / 2) / Math.sqrt(2 * Math.PI);
    }

    /** The deviation that gives this price; 0 at or below the intrinsic value, and at most 20. */
    public static double deviation(OptionType type, double forward, double strike, double price, double guess) {
        double timeValue = price - type.payoff(forward, strike);
        if (timeValue <= 0) {
            return 0;
        }
        OptionType outOfTheMoney = strike >= forward ? OptionType.CALL : OptionType.PUT;
        double low = 0;
        double high = 20;
        double deviation = guess > 0 && guess < high ? guess : 0.3;
        // Newton on the log price, which is concave, inside a bracket.
        for (int iteration = 0; iteration < 100; iteration++) {
            double value = price(outOfTheMoney, forward, strike, deviation);
            if (value < timeValue) {
                low = deviation;
            } else {
                high = deviation;
            }
            double next = deviation - FastMath.log(value / timeValue) * value / vega(forward, strike, deviation);
            if (Math.abs(next - deviation) < 1e-7 * deviation) {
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
