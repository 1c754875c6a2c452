package org.pruval.market;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.OptionType;

/**
 * One option as its file gives it.
 *
 * @param series the exchange's root, such as SPX or SPXW: two series may share an expiry and a strike
 * @param stale the row is dated otherwise than the rest of the chain
 * @param anyType a volatility that names no type, and so serves for the call and the put alike
 * @param otherContract why the file marks it as no standard contract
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
        boolean stale,
        boolean anyType,
        @Nullable String otherContract) {

    /** Empty if the file gives only its volatility. */
    public Optional<Quote> priced() {
        return bid != null && ask != null
                ? Optional.of(at(bid, ask))
                : Optional.ofNullable(price).map(single -> at(single, single));
    }

    /** At Black's price for its volatility. */
    public Quote priced(Curve curve) {
        double forward = curve.forward(years);
        OptionType side = !anyType ? type : strike >= forward ? OptionType.CALL : OptionType.PUT;
        double value = curve.discount(years)
                * Black.price(side, forward, strike, requireNonNull(impliedVol) * Math.sqrt(years));
        return new Quote(row, series, side, strike, years, value, value);
    }

    /** Expiring so many years sooner. */
    public RawQuote earlier(double by) {
        return new RawQuote(
                row, series, type, strike, years - by, bid, ask, price, impliedVol, stale, anyType, otherContract);
    }

    private Quote at(double newBid, double newAsk) {
        return new Quote(row, series, type, strike, years, newBid, newAsk);
    }

    /** The figures as read, for the list of quotes set aside. */
    public Rejection reject(Rejection.Reason reason, String detail) {
        return new Rejection(
                row, type, strike, years, bid != null ? bid : price, ask != null ? ask : price, reason, detail);
    }
}
