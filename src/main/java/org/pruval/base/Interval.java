package org.pruval.base;

/** A closed interval. */
public record Interval(double low, double high) {
    public double clamp(double value) {
        return Math.min(Math.max(value, low), high);
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }
}
