package org.pruval.rates.curve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.pruval.market.Curve;

/**
 * The fixed leg of a swap whose floating leg is worth par. A deposit is a leg of one period. Times are years from the valuation date.
 *
 * @param ends of its periods, on which it pays
 */
public record FixedLeg(double start, double[] ends, double[] accruals) {
    public static FixedLeg ofOnePeriod(double start, double end, double accrual) {
        return new FixedLeg(start, new double[] {end}, new double[] {accrual});
    }

    public int periods() {
        return ends.length;
    }

    public double start(int period) {
        return period == 0 ? start : ends[period - 1];
    }

    public double end() {
        return ends[ends.length - 1];
    }

    /** In years, rounded to whole months as quotes are. */
    public double tenor() {
        return Math.max(1, Math.rint(12 * (end() - start))) / 12;
    }

    /** What is left of it from the start of a period. */
    public FixedLeg from(int period) {
        return new FixedLeg(
                start(period),
                Arrays.copyOfRange(ends, period, ends.length),
                Arrays.copyOfRange(accruals, period, ends.length));
    }

    public FixedLeg period(int period) {
        return ofOnePeriod(start(period), ends[period], accruals[period]);
    }

    public double annuity(Curve curve) {
        double sum = 0;
        for (int i = 0; i < ends.length; i++) {
            sum += accruals[i] * curve.discount(ends[i]);
        }
        return sum;
    }

    /** The forward par rate. */
    public double rate(Curve curve) {
        return (curve.discount(start) - curve.discount(end())) / annuity(curve);
    }

    /** The par rate's change when the logarithm of each discount factor falls by this function of its time. */
    public double response(Curve curve, DoubleUnaryOperator fall) {
        return ((curve.discount(start) - curve.discount(end())) * annuityFall(curve, fall)
                        - curve.discount(start) * fall.applyAsDouble(start)
                        + curve.discount(end()) * fall.applyAsDouble(end()))
                / annuity(curve);
    }

    /** The fall in the logarithm of the annuity under the same move. */
    public double annuityFall(Curve curve, DoubleUnaryOperator fall) {
        double annuity = 0;
        double sum = 0;
        for (int i = 0; i < ends.length; i++) {
            double paid = accruals[i] * curve.discount(ends[i]);
            annuity += paid;
            sum += paid * fall.applyAsDouble(ends[i]);
        }
        return sum / annuity;
    }
}
