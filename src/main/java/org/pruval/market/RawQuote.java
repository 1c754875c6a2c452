package org.pruval.market;

import org.jspecify.annotations.Nullable;
import org.pruval.product.OptionType;

/**
 * One option as its file gives it.
 *
 * @param series the exchange's root, such as SPX or SPXW: two series may share an expiry and a strike
 * @param stale the row is dated otherwise than the rest of the chain
 */
public record RawQuote(
        int row,
        String series,
        OptionType type,
        double strike,
        double years,
        @Nullable Double bid,
        @Nullable Double ask,
        @Nullable Double price,
        @Nullable Double impliedVol,
        boolean stale) {

    Quote at(double newBid, double newAsk) {
        return new Quote(row, series, type, strike, years, newBid, newAsk);
    }

    /** The figures as read, for the list of quotes set aside. */
    Rejection reject(Rejection.Reason reason, String detail) {
        return new Rejection(
                row, type, strike, years, bid != null ? bid : price, ask != null ? ask : price, reason, detail);
    }
}
