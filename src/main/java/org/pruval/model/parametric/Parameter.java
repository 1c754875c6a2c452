package org.pruval.model.parametric;

import org.pruval.base.Interval;

/**
 * A model's parameter.
 *
 * @param domain where the model is defined
 * @param bounds where calibration searches
 * @param starts where the searches start
 */
public record Parameter(String name, Interval domain, Interval bounds, Interval starts) {

    static Parameter nonNegative(String name, double low, double high, double startLow, double startHigh) {
        return new Parameter(
                name, new Interval(0, Double.MAX_VALUE), new Interval(low, high), new Interval(startLow, startHigh));
    }

    static Parameter real(String name, double low, double high, double startLow, double startHigh) {
        return new Parameter(
                name,
                new Interval(-Double.MAX_VALUE, Double.MAX_VALUE),
                new Interval(low, high),
                new Interval(startLow, startHigh));
    }

    static Parameter correlation(String name) {
        return new Parameter(name, new Interval(-1, 1), new Interval(-0.999, 0.999), new Interval(-0.95, 0.3));
    }

    /** The size that a change in this value is measured against: the value itself, unless that is near zero. */
    public double scale(double value) {
        return Math.max(Math.abs(value), (starts.high() - starts.low()) / 50);
    }

    /** Positive parameters are searched on a logarithmic scale. */
    public boolean logarithmic() {
        return bounds.low() > 0;
    }
}
