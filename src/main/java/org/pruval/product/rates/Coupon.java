package org.pruval.product.rates;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One period of a note. Times are years from the valuation date.
 *
 * @param known its rate, if that is fixed or has been set
 */
public record Coupon(
        LocalDate paid,
        double start,
        double end,
        double accrual,
        @Nullable Double known) {}
