package org.pruval.model.local;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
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

    /** As a function of ln(S / F). */
    public DoubleUnaryOperator volatility(double years) {
        double[] values = new Volatilities(this).at(years);
        double scale = scale(years);
        return logMoneyness -> Nodes.interpolate(values, logMoneyness / scale);
    }
}
