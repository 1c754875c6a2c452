package org.pruval.market;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of an underlying. Whatever is absent comes from the chain.
 *
 * @param discounts only its discount factors are read
 */
public record MarketTerms(
        String underlying,
        LocalDate today,
        @Nullable Double spot,
        @Nullable Curve discounts,
        @Nullable Double dividendYield) {

    /** For messages. */
    public LocalDate date(double years) {
        return today.plusDays(Math.round(365 * years));
    }
}
