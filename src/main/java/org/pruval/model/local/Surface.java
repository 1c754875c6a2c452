package org.pruval.model.local;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Elementary;
import org.pruval.model.TimeGrid;

/**
 * A local volatility, which is positive and bounded. The implied surface that it gives is therefore free of arbitrage, and its
 * wings are within Lee's bounds. ln sigma(t, x) = the level of t's period + a spline in x / scale(t), with x = ln(S / F). Between
 * the knots, the coefficients and ln scale are linear in ln(t + offset); after the last they stay as they are.
 *
 * @param knots in years, from 0
 * @param scales by knot: about the standard deviation of x
 * @param rows by knot: the spline's coefficients, on {@link Nodes}
 * @param expiries the ends of the periods; after the last the level is 0
 */
public record Surface(
        double offset, double[] knots, double[] scales, double[][] rows, double[] expiries, double[] levels) {
    private static final double LOG_LOWEST = FastMath.log(0.005);
    private static final double LOG_HIGHEST = FastMath.log(5);

    /** A time, between one knot and the next. */
    record Place(int knot, double share, int period) {}

    public Surface with(double[][] otherRows, double[] otherLevels) {
        return new Surface(offset, knots, scales, otherRows, expiries, otherLevels);
    }

    /** A period includes its expiry. */
    Place place(double years) {
        int found = Arrays.binarySearch(knots, years);
        int knot = Math.min(found >= 0 ? found : -found - 2, knots.length - 2);
        int period = Arrays.binarySearch(expiries, years);
        double share = FastMath.log((years + offset) / (knots[knot] + offset))
                / FastMath.log((knots[knot + 1] + offset) / (knots[knot] + offset));
        return new Place(knot, Math.min(1, share), period >= 0 ? period : -period - 1);
    }

    public double scale(double years) {
        Place at = place(years);
        return scales[at.knot()] * FastMath.pow(scales[at.knot() + 1] / scales[at.knot()], at.share());
    }

    /** On the nodes in z. */
    double[] volatilities(double years) {
        Place at = place(years);
        double level = at.period() < levels.length ? levels[at.period()] : 0;
        double[] row = new double[Nodes.COEFFICIENTS];
        Arrays.setAll(row, k -> level + rows[at.knot()][k] * (1 - at.share()) + rows[at.knot() + 1][k] * at.share());
        double[] values = new double[Nodes.COUNT];
        double[] chunk = new double[Elementary.NODES];
        for (int first = 0; first < Nodes.COUNT; first += chunk.length) {
            int count = Math.min(chunk.length, Nodes.COUNT - first);
            Arrays.fill(chunk, 0);
            for (int i = 0; i < count; i++) {
                chunk[i] = Math.min(Math.max(Nodes.spline(row, first + i), LOG_LOWEST), LOG_HIGHEST);
            }
            Elementary.BEST.exp(chunk);
            System.arraycopy(chunk, 0, values, first, count);
        }
        return values;
    }

    /** As a function of ln(S / F). */
    public DoubleUnaryOperator volatility(double years) {
        double[] values = volatilities(years);
        double scale = scale(years);
        return logMoneyness -> Nodes.interpolate(values, logMoneyness / scale);
    }

    /** The root mean square over a step, as a function of ln(S / F). */
    public DoubleUnaryOperator volatility(double from, double to) {
        double[] values = volatilities(from, to);
        double overScale = 1 / scale((from + to) / 2);
        return logMoneyness -> Nodes.interpolate(values, logMoneyness * overScale);
    }

    /** The root mean square over a step, on the nodes of its middle. */
    double[] volatilities(double from, double to) {
        double scale = scale((from + to) / 2);
        double[] sums = new double[Nodes.COUNT];
        for (double start = from; start < to; ) {
            int period = place(start + TimeGrid.SAME_TIME).period();
            double end = period < expiries.length ? Math.min(to, expiries[period]) : to;
            double[] piece = volatilities((start + end) / 2);
            double stretch = scale / scale((start + end) / 2);
            for (int node = 0; node < Nodes.COUNT; node++) {
                double volatility = Nodes.interpolate(piece, Nodes.z(node) * stretch);
                sums[node] += volatility * volatility * (end - start);
            }
            start = end;
        }
        Arrays.setAll(sums, node -> Math.sqrt(sums[node] / (to - from)));
        return sums;
    }
}
