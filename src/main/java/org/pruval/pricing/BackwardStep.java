package org.pruval.pricing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.pruval.market.Curve;
import org.pruval.model.local.Volatilities;

/**
 * One step back in time under local volatility, by Lawson and Swayne's scheme: two implicit steps with one matrix, extrapolated.
 * It is of second order and, unlike Crank-Nicolson, damps a jump in the values. For one thread.
 */
final class BackwardStep {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double IMPLICIT = 1 - ROOT_TWO / 2;

    /** Over the spot. */
    final double[] levels;

    private final double[] logLevels;

    /** The factors of the matrix, for Thomas's algorithm. */
    private final double[] lowers, pivots, uppers;

    private final double[] first;

    /** @param logLevels ln(S / spot), rising or falling */
    BackwardStep(double[] logLevels) {
        this.logLevels = logLevels;
        levels = Arrays.stream(logLevels).map(FastMath::exp).toArray();
        lowers = new double[levels.length];
        pivots = new double[levels.length];
        uppers = new double[levels.length];
        first = new double[levels.length];
    }

    void over(double from, double to, Volatilities local, Curve curve) {
        DoubleUnaryOperator volatility = local.byMoneyness(from, to);
        double carry = FastMath.log(curve.forward(to) / curve.forward(from));
        double logForward = FastMath.log(curve.forward((from + to) / 2) / curve.spot());
        for (int i = 1; i < levels.length - 1; i++) {
            double sigma = volatility.applyAsDouble(logLevels[i] - logForward);
            double variance = sigma * sigma * (to - from) * levels[i];
            double below = levels[i] - levels[i - 1];
            double above = levels[i + 1] - levels[i];
            double factor = IMPLICIT * levels[i] / (below * above * (below + above));
            double lower = factor * (variance - carry * above) * above;
            double upper = factor * (variance + carry * below) * below;
            pivots[i] = 1 / (1 + lower * (1 - uppers[i - 1]) + upper);
            lowers[i] = lower * pivots[i];
            uppers[i] = upper * pivots[i];
        }
    }

    /** The values at the first node and at the edge stay as they are. */
    void apply(double[] values, int edge) {
        solve(values, edge);
        System.arraycopy(values, 0, first, 0, edge);
        solve(values, edge);
        for (int i = 1; i < edge; i++) {
            double value = values[i] + ROOT_TWO * (values[i] - first[i]);
            // Subnormal numbers are slow, and mean nothing here.
            values[i] = Math.abs(value) < 1e-100 ? 0 : value;
        }
    }

    private void solve(double[] values, int edge) {
        double value = values[0];
        for (int i = 1; i < edge; i++) {
            value = values[i] * pivots[i] + lowers[i] * value;
            values[i] = value;
        }
        value = values[edge];
        for (int i = edge - 1; i > 0; i--) {
            value = values[i] + uppers[i] * value;
            values[i] = value;
        }
    }
}
