package org.pruval.market;

import org.jspecify.annotations.Nullable;
import org.pruval.contract.OptionType;

/** A quote that was set aside, and why. */
public record Rejection(
        int row,
        OptionType type,
        double strike,
        double years,
        @Nullable Double bid,
        @Nullable Double ask,
        Reason reason,
        String detail) {

    public enum Reason {
        EXPIRED,
        EMPTY,
        CROSSED,
        DUPLICATE,
        STALE,
        PRICE_BOUND,
        STRIKE_ARBITRAGE,
        CALENDAR_ARBITRAGE,
        OTHER_CONTRACT
    }
}
