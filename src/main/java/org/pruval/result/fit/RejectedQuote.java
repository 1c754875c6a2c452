package org.pruval.result.fit;

import org.jspecify.annotations.Nullable;
import org.pruval.contract.OptionType;
import org.pruval.market.Rejection;

/** A quote that was not used, and why. */
public record RejectedQuote(
        int row,
        OptionType type,
        double strike,
        double years,
        @Nullable Double bid,
        @Nullable Double ask,
        Rejection.Reason reason,
        String detail) {
    public static RejectedQuote of(Rejection source) {
        return new RejectedQuote(
                source.row(),
                source.type(),
                source.strike(),
                source.years(),
                source.bid(),
                source.ask(),
                source.reason(),
                source.detail());
    }
}
