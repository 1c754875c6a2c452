package org.pruval.prudent;

import org.hipparchus.util.FastMath;

/** Articles 15 and 16, which give no formula. */
public final class Costs {
    private Costs() {}

    /** The present value of a cost that flows evenly over the life or, with run-off, falls in a straight line to nothing. */
    public static double administration(double annualCost, double years, double rate, boolean runOff) {
        double x = rate * years;
        if (Math.abs(x) < 1e-6) {
            return annualCost * years * (runOff ? 0.5 - x / 6 : 1 - x / 2);
        }
        double level = -FastMath.expm1(-x) / x;
        return annualCost * years * (runOff ? (1 - level) / x : level);
    }

    /** The loss if all such trades ended early, times the share that has done so. */
    public static double earlyTermination(double loss, double share) {
        return loss * share;
    }
}
