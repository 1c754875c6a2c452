package org.pruval.calibration;

import org.pruval.pricing.EquityProduct;

/** A two-sided quote of one unit of any product. */
public record ExoticQuote(String id, EquityProduct product, double bid, double ask) {

    double mid() {
        return (bid + ask) / 2;
    }

    /** Its error is taken as normal, with the bid and the ask one deviation from the mid. */
    double residual(double price) {
        return (price - mid()) / ((ask - bid) / 2);
    }
}
