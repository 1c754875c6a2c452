package org.pruval.pricing;

/**
 * What one kind of path adds to a price, roughly, by {@link Reflection}: those that hit a barrier and come back, or those that never
 * hit it. It gives an error where too few are drawn to show one, and never enters a price.
 *
 * @param value signed, for one unit
 * @param chance the share of the paths that earn it
 */
public record RarePaths(double value, double chance) {
    /** If so many paths are expected, their own spread is the better measure. */
    private static final double ENOUGH = 10;

    RarePaths times(double amount) {
        return new RarePaths(amount * value, chance);
    }

    /** Signed: all of the value where no path is expected, and Poisson's deviation where a few are. */
    double error(int paths) {
        double expected = chance * paths;
        return expected < ENOUGH ? value / Math.sqrt(Math.max(1, expected)) : 0;
    }
}
