package org.pruval.market;

import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.ListedOption;
import org.pruval.contract.OptionType;

/**
 * A usable quote. A single price has bid = ask.
 *
 * @param premium for early exercise, taken out of the bid and the ask; null unless it was quoted as American
 */
public record Quote(
        int row,
        String series,
        OptionType type,
        double strike,
        double years,
        double bid,
        double ask,
        @Nullable Double premium) {
    /** A single price is given this much room on each side, as a share of its strike, before it counts as an arbitrage. */
    private static final double ROOM = 5e-4;

    /** The share by which other models' premiums for early exercise differ from those of Black-Scholes. */
    private static final double PREMIUM_DOUBT = 0.25;

    public Quote(int row, String series, OptionType type, double strike, double years, double bid, double ask) {
        this(row, series, type, strike, years, bid, ask, null);
    }

    public ListedOption option() {
        return new ListedOption(type, strike, years);
    }

    public double mid() {
        return (bid + ask) / 2;
    }

    public double spread() {
        return ask - bid;
    }

    /** From another option. A factor of e in expiry counts as much as 0.2 in log strike. */
    public double distance(double otherYears, double otherStrike) {
        return Math.abs(FastMath.log(strike / otherStrike)) + 0.2 * Math.abs(FastMath.log(years / otherYears));
    }

    /** The Black volatility at which it has this price. */
    public double vol(double price, Curve curve) {
        return Black.deviation(type, curve.forward(years), strike, price / curve.discount(years), 0) / Math.sqrt(years);
    }

    /** The European quote that this American one stands for. */
    public Quote lessPremium(double amount) {
        return new Quote(row, series, type, strike, years, bid - amount, ask - amount, amount);
    }

    /** How far the conversion from an American quote may have put it off, on either side. */
    public double doubt() {
        return premium == null ? 0 : PREMIUM_DOUBT * premium;
    }

    public boolean twoSided() {
        return ask > bid;
    }

    /** The price at which it can surely be sold. */
    public double low() {
        return twoSided() ? bid : bid - ROOM * strike;
    }

    /** The price at which it can surely be bought. */
    public double high() {
        return twoSided() ? ask : ask + ROOM * strike;
    }

    public Rejection reject(Rejection.Reason reason, String detail) {
        return new Rejection(row, type, strike, years, bid, ask, reason, detail);
    }
}
