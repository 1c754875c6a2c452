package org.pruval.pricing;

import org.pruval.contract.OptionType;

/**
 * What the paths that hit a barrier and come back add to a price, roughly. By reflection they are as likely as those that end
 * beyond it. It gives an error where too few paths come back to show one, and never enters a price.
 *
 * @param value signed, for one unit
 * @param chance the discounted share of the paths that earn it
 */
public record Comeback(double value, double chance) {
    /** If so many paths are expected, their own spread is the better measure. */
    private static final double ENOUGH = 10;

    /** @param beyond the type of option that pays beyond the barrier */
    public static Comeback ofCash(double cash, OptionType beyond, double level, double years, VanillaPricer pricer) {
        double chance = pricer.price(new European(beyond, level, years, 1));
        return new Comeback(cash * chance, chance);
    }

    /** Of so many vanillas. */
    public static Comeback of(double amount, European option, OptionType beyond, double level, VanillaPricer pricer) {
        double atBarrier = option.payoff(level);
        if (option.type() == beyond) {
            return ofCash(amount * atBarrier, beyond, level, option.years(), pricer);
        }
        // Its payoff rises away from the barrier, from the strike on: the mirror image is a vanilla too.
        double mirror = atBarrier > 0 ? level : level * level / option.strike();
        Comeback cash = ofCash(amount * atBarrier, beyond, mirror, option.years(), pricer);
        double slope = amount * level / mirror * pricer.price(European.vanilla(beyond, mirror, option.years()));
        return new Comeback(cash.value + slope, cash.chance);
    }

    /** Signed: all of the value where no path is expected, and Poisson's deviation where a few are. */
    double error(int paths) {
        double expected = chance * paths;
        return expected < ENOUGH ? value / Math.sqrt(Math.max(1, expected)) : 0;
    }
}
