package org.pruval.model.local;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;

/** The strikes over the forward on which the forward equation is solved: even in asinh(ln K / width), with a node at 1. */
final class StrikeGrid {
    private static final double SPACING = 0.025;
    private static final Interval LOG_STRIKES = new Interval(-12, 8);

    final double[] logStrikes;
    final double[] strikes;
    final int money;

    /** K^2 / 2 times the weights of a second difference, on the nodes below and above. */
    final double[] below;

    final double[] above;

    private final double width;

    /** @param width within this of the money, in log strike, the nodes are evenly spaced */
    StrikeGrid(double width) {
        this.width = width;
        money = (int) (FastMath.asinh(-LOG_STRIKES.low() / width) / SPACING);
        logStrikes = new double[money + 1 + (int) (FastMath.asinh(LOG_STRIKES.high() / width) / SPACING)];
        Arrays.setAll(logStrikes, i -> width * FastMath.sinh(SPACING * (i - money)));
        strikes = Arrays.stream(logStrikes).map(FastMath::exp).toArray();
        below = new double[size()];
        above = new double[size()];
        for (int i = 1; i < size() - 1; i++) {
            double factor = strikes[i] * strikes[i] / (strikes[i + 1] - strikes[i - 1]);
            below[i] = factor / (strikes[i] - strikes[i - 1]);
            above[i] = factor / (strikes[i + 1] - strikes[i]);
        }
    }

    int size() {
        return strikes.length;
    }

    int firstAbove(double logStrike) {
        int found = Arrays.binarySearch(logStrikes, logStrike);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** K^2 / 2 times the density at a node, from time values. The payoff's kink adds the mass at the money. */
    double curvature(double[] timeValues, int i) {
        return below[i] * (timeValues[i - 1] - timeValues[i])
                + above[i] * (timeValues[i + 1] - timeValues[i])
                + (i == money ? 1 / (strikes[i + 1] - strikes[i - 1]) : 0);
    }

    /** Writes the weights of the cubic through the four nodes around a strike, and returns the first; -1 outside the grid. */
    int cubic(double strike, double[] weights, double[] slopes) {
        if (!(strike > strikes[1] && strike < strikes[size() - 3])) {
            return -1;
        }
        int first = Math.max(0, (int) (FastMath.asinh(FastMath.log(strike) / width) / SPACING + money) - 1);
        for (int i = 0; i < 4; i++) {
            double product = 1;
            double slope = 0;
            for (int j = 0; j < 4; j++) {
                if (j != i) {
                    double gap = strikes[first + i] - strikes[first + j];
                    slope = (slope * (strike - strikes[first + j]) + product) / gap;
                    product *= (strike - strikes[first + j]) / gap;
                }
            }
            weights[i] = product;
            slopes[i] = slope;
        }
        return first;
    }
}
