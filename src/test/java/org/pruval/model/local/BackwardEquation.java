package org.pruval.model.local;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.pruval.market.Curve;

/** A second way to a knock-out's price under local volatility: Black-Scholes's backward equation in ln S, by implicit steps. */
final class BackwardEquation {
    private BackwardEquation() {}

    /**
     * With both barriers watched continuously, and Richardson's extrapolation in time.
     *
     * @param volatility by time, a function of ln(S / F)
     */
    static double price(
            DoubleFunction<DoubleUnaryOperator> volatility,
            Curve curve,
            double years,
            double lower,
            double upper,
            DoubleUnaryOperator payoff) {
        return 2 * solve(volatility, curve, years, lower, upper, payoff, 2000)
                - solve(volatility, curve, years, lower, upper, payoff, 1000);
    }

    private static double solve(
            DoubleFunction<DoubleUnaryOperator> volatility,
            Curve curve,
            double years,
            double lower,
            double upper,
            DoubleUnaryOperator payoff,
            int steps) {
        int nodes = 1000;
        double dx = Math.log(upper / lower) / nodes;
        double dt = years / steps;
        double[] x = IntStream.rangeClosed(0, nodes)
                .mapToDouble(i -> Math.log(lower) + i * dx)
                .toArray();
        double[] value = new double[nodes + 1];
        Arrays.setAll(value, i -> i == 0 || i == nodes ? 0 : payoff.applyAsDouble(Math.exp(x[i])));
        double[] carried = new double[nodes + 1];
        for (int step = steps; step > 0; step--) {
            DoubleUnaryOperator sigma = volatility.apply((step - 0.5) * dt);
            double logForward = Math.log(curve.forward((step - 0.5) * dt));
            double growth = Math.log(curve.forward(step * dt) / curve.forward((step - 1) * dt));
            for (int i = 1; i < nodes; i++) {
                double variance = Math.pow(sigma.applyAsDouble(x[i] - logForward), 2) * dt;
                double down = variance / (2 * dx * dx) - (growth - variance / 2) / (2 * dx);
                double up = variance / (2 * dx * dx) + (growth - variance / 2) / (2 * dx);
                double diagonal = 1 + down + up - down * carried[i - 1];
                carried[i] = up / diagonal;
                value[i] = (value[i] + down * value[i - 1]) / diagonal;
            }
            for (int i = nodes - 1; i > 0; i--) {
                value[i] += carried[i] * value[i + 1];
            }
        }
        return curve.discount(years)
                * new SplineInterpolator().interpolate(x, value).value(Math.log(curve.spot()));
    }
}
