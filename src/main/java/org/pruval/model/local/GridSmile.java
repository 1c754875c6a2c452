package org.pruval.model.local;

import java.util.Arrays;
import org.pruval.contract.OptionType;
import org.pruval.model.Smile;

/** Prices between the nodes of the forward equation, by cubics in the strike. */
record GridSmile(double years, StrikeGrid grid, double[] nodes) implements Smile {
    @Override
    public double[] timeValues(double[] moneyness) {
        double[] weights = new double[4];
        double[] slopes = new double[4];
        return Arrays.stream(moneyness)
                .map(strike -> Math.max(0, combine(grid.cubic(strike, weights, slopes), weights, strike)))
                .toArray();
    }

    @Override
    public double digital(OptionType type, double moneyness) {
        double[] slopes = new double[4];
        double slope = combine(grid.cubic(moneyness, new double[4], slopes), slopes, moneyness);
        double outside = Math.min(1, Math.max(0, moneyness < 1 ? slope : -slope));
        return (type == OptionType.PUT) == (moneyness < 1) ? outside : 1 - outside;
    }

    /** Of the option that is out of the money at this strike, whose price has no kink. */
    private double combine(int first, double[] weights, double strike) {
        OptionType type = strike < 1 ? OptionType.PUT : OptionType.CALL;
        double sum = 0;
        for (int i = 0; first >= 0 && i < 4; i++) {
            sum += weights[i] * (nodes[first + i] + type.payoff(1, grid.strikes[first + i]));
        }
        return sum;
    }
}
