package org.pruval.market;

import org.pruval.product.OptionType;

/** A usable quote. A single price has bid = ask. */
public record Quote(int row, String series, OptionType type, double strike, double years, double bid, double ask) {
    /** A single price is given this much room on each side, as a share of its strike, before it counts as an arbitrage. */
    private static final double ROOM = 5e-4;

    public double mid() {
        return (bid + ask) / 2;
    }

    public double spread() {
        return ask - bid;
    }

    public boolean twoSided() {
        return ask > bid;
    }

    /** The price at which it can surely be sold. */
    double low() {
        return twoSided() ? bid : bid - ROOM * strike;
    }

    /** The price at which it can surely be bought. */
    double high() {
        return twoSided() ? ask : ask + ROOM * strike;
    }

    Rejection reject(Rejection.Reason reason, String detail) {
        return new Rejection(row, type, strike, years, bid, ask, reason, detail);
    }
}
