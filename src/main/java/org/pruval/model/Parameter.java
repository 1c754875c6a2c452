package org.pruval.model;

/**
 * A model's parameter.
 *
 * @param domain where the model is defined
 * @param bounds where calibration searches
 * @param starts where the searches start
 */
public record Parameter(String name, Range domain, Range bounds, Range starts) {

    /** A closed interval. */
    public record Range(double low, double high) {
        public double clamp(double value) {
            return Math.min(Math.max(value, low), high);
        }

        public boolean contains(double value) {
            return value >= low && value <= high;
        }
    }

    static Parameter nonNegative(String name, double low, double high, double startLow, double startHigh) {
        return new Parameter(
                name, new Range(0, Double.MAX_VALUE), new Range(low, high), new Range(startLow, startHigh));
    }

    static Parameter real(String name, double low, double high, double startLow, double startHigh) {
        return new Parameter(
                name,
                new Range(-Double.MAX_VALUE, Double.MAX_VALUE),
                new Range(low, high),
                new Range(startLow, startHigh));
    }

    static Parameter correlation(String name) {
        return new Parameter(name, new Range(-1, 1), new Range(-0.999, 0.999), new Range(-0.95, 0.3));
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
