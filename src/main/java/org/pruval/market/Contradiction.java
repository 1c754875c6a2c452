package org.pruval.market;

import org.pruval.contract.Product;

/**
 * Market data that cannot all be true. No position that rests on it gets a value.
 *
 * @param beyondYears products that end by then do not rest on it
 * @param spotOnly the quotes agree with each other, so only products that read the spot rest on it
 * @param reason with its fix, to follow "because"
 */
public record Contradiction(double beyondYears, boolean spotOnly, String reason) {

    public static Contradiction ofOptions(String reason) {
        return beyond(0, reason);
    }

    public static Contradiction beyond(double years, String reason) {
        return new Contradiction(years, false, reason);
    }

    public static Contradiction ofSpot(String reason) {
        return new Contradiction(0, true, reason);
    }

    public boolean affects(Product product) {
        return spotOnly ? product.readsSpot() : product.years() > beyondYears;
    }
}
