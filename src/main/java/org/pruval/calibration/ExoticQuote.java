package org.pruval.calibration;

import org.jspecify.annotations.Nullable;
import org.pruval.pricing.EquityProduct;

/**
 * A quote of one unit of any product.
 *
 * @param consensus null for a firm bid and ask
 */
public record ExoticQuote(
        String id,
        EquityProduct product,
        double bid,
        double ask,
        @Nullable Consensus consensus) {
    public ExoticQuote(String id, EquityProduct product, double bid, double ask) {
        this(id, product, bid, ask, null);
    }

    public double mid() {
        return (bid + ask) / 2;
    }

    public double deviation() {
        return (ask - bid) / 2;
    }

    /** Its error is taken as normal, with the bid and the ask one deviation from the mid. */
    double residual(double price) {
        return (price - mid()) / deviation();
    }
}
