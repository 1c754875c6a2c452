package org.pruval.market;

import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Expiry;

/** A cash dividend: the price drops by its amount, for one unit, at its ex-date. */
public record Dividend(double years, double amount) {
    /** Of the spot: a larger dividend is more often a wrong unit than a special one. */
    private static final double LARGE = 0.15;

    /** A contract that settles on the morning of the ex-date sees the drop too. */
    public boolean goneBy(double time) {
        return time >= years - Expiry.MORNING - 1e-9;
    }

    /** @param total this and the earlier ones together */
    public void check(double spot, double total, Problems problems) {
        String fix =
                ". Give the cash for one share, in the strikes' currency: not in cents or pence, nor for a contract.";
        if (amount >= spot) {
            problems.error(
                    "dividend-above-spot",
                    "the dividend of " + Text.number(amount) + " is not below the spot of " + Text.number(spot) + fix);
        } else if (total >= spot && total - amount < spot) {
            problems.error(
                    "dividend-above-spot",
                    "with this one the dividends add up to " + Text.number(total) + ", which is not below the spot of "
                            + Text.number(spot) + fix
                            + " If they are right, leave out those after the last position and quote.");
        } else if (amount > LARGE * spot) {
            problems.warning(
                    "large-dividend",
                    Text.format("the dividend of %s is %.0f%% of the spot", Text.number(amount), 100 * amount / spot)
                            + fix);
        }
    }
}
