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

    Place place(double years) {
        int found = Arrays.binarySearch(knots, years);
        int knot = Math.min(found >= 0 ? found : -found - 2, knots.length - 2);

        double share = FastMath.log((years + offset) / (knots[knot] + offset))
                / FastMath.log((knots[knot + 1] + offset) / (knots[knot] + offset));
        return new Place(knot, Math.min(1, share), period(years));
    }

    /** The first expiry after this time; infinite after the last. */
    double periodEnd(double years) {
        int period = period(years + TimeGrid.SAME_TIME);
        return period < expiries.length ? expiries[period] : Double.POSITIVE_INFINITY;
    }

    /** A period includes its expiry. */
    private int period(double years) {
        int found = Arrays.binarySearch(expiries, years);
        return found >= 0 ? found : -found - 1;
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
        double[] before = rows[at.knot()];
        double[] after = rows[at.knot() + 1];
        for (int k = 0; k < row.length; k++) {
            row[k] = level + before[k] * (1 - at.share()) + after[k] * at.share();
        }
        double[] values = new double[Nodes.COUNT];
        double[] chunk = new double[Elementary.NODES];
        for (int first = 0; first < Nodes.COUNT; first += chunk.length) {
            int count = Math.min(chunk.length, Nodes.COUNT - first);
            Arrays.fill(chunk, count, chunk.length, 0);
            for (int i = 0; i < count; i++) {
                double log = Nodes.spline(row, first + i);
                chunk[i] = log < LOG_LOWEST ? LOG_LOWEST : log > LOG_HIGHEST ? LOG_HIGHEST : log;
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
        if (periodEnd(from) >= to) {
            return volatilities((from + to) / 2);
        }
        double scale = scale((from + to) / 2);
        double[] sums = new double[Nodes.COUNT];
        for (double start = from; start < to; ) {
            double end = Math.min(to, periodEnd(start));
            double[] piece = volatilities((start + end) / 2);
            double stretch = scale / scale((start + end) / 2);
            for (int node = 0; node < Nodes.COUNT; node++) {
                double volatility = Nodes.interpolate(piece, Nodes.z(node) * stretch);
                sums[node] += volatility * volatility * (end - start);
            }
            start = end;
        }
        for (int node = 0; node < Nodes.COUNT; node++) {
            sums[node] = Math.sqrt(sums[node] / (to - from));
        }
        return sums;
    }
}
