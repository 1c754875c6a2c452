package org.pruval.pricing;

/**
 * What the paths that hit a barrier and come back add to a price, roughly, by {@link Reflection}. It gives an error where too few
 * paths come back to show one, and never enters a price.
 *
 * @param value signed, for one unit
 * @param chance the share of the paths that earn it
 */
public record Comeback(double value, double chance) {
    /** If so many paths are expected, their own spread is the better measure. */
    private static final double ENOUGH = 10;

    /** Signed: all of the value where no path is expected, and Poisson's deviation where a few are. */
    double error(int paths) {
        double expected = chance * paths;
        return expected < ENOUGH ? value / Math.sqrt(Math.max(1, expected)) : 0;
    }
}
