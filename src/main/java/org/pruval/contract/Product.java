package org.pruval.contract;

/** One unit of a contract, with its dates resolved. Times are years from the valuation date, Actual/365 Fixed. */
public interface Product {
    /** Time to the last payment. */
    double years();

    /** Whether its value rests on today's spot, and not on forwards alone. */
    default boolean readsSpot() {
        return years() == 0;
    }
}
