package org.pruval.product;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;

/**
 * One row of a positions file, or one position of a request, as the user wrote it. {@link Products} checks the terms.
 *
 * @param fairValue as booked, before {@code modelReserve}: signed, for the whole position
 */
public record Position(
        @NotBlank String id,
        @Nullable String underlying,
        @NotBlank String product,
        @Nullable Double quantity,
        @Nullable OptionType type,
        @Nullable Double strike,
        @Nullable LocalDate expiry,
        @Nullable Double years,
        @Nullable String exercise,
        @Nullable Double payout,
        @Nullable Double barrier,
        @Nullable BarrierType barrierType,
        @Nullable Monitoring monitoring,
        @Nullable Double rebate,
        @Nullable Boolean knocked,
        @Nullable String fixings,
        @Nullable LocalDate averageStart,
        @Nullable Integer pastFixings,
        @Nullable Double pastAverage,
        @Nullable Double notional,
        @Nullable Integer frequency,
        @Nullable Double fixedCoupon,
        @Nullable LocalDate fixedUntil,
        @Nullable Double capRate,
        @Nullable Double gearing,
        @Nullable Double floor,
        @Nullable Double currentCoupon,
        @Nullable String book,
        @Nullable String exposure,
        @Nullable Double fairValue,
        @Nullable String bookingModel,
        @Nullable Double modelReserve) {

    /** The signed quantity. */
    public double units() {
        return requireNonNullElse(quantity, 1.0);
    }

    /**
     * With its size and amounts in another currency: at one exchange rate, that is a holding so many times as large.
     *
     * @param value takes the place of its fair value, in its own currency
     */
    public Position converted(double rate, @Nullable Double value) {
        return new Position(
                id,
                underlying,
                product,
                units() * rate,
                type,
                strike,
                expiry,
                years,
                exercise,
                payout,
                barrier,
                barrierType,
                monitoring,
                rebate,
                knocked,
                fixings,
                averageStart,
                pastFixings,
                pastAverage,
                notional,
                frequency,
                fixedCoupon,
                fixedUntil,
                capRate,
                gearing,
                floor,
                currentCoupon,
                book,
                exposure,
                value == null ? null : value * rate,
                bookingModel,
                reserve() * rate);
    }

    public double reserve() {
        return requireNonNullElse(modelReserve, 0.0);
    }

    public String productName() {
        return product.toLowerCase(Locale.ROOT);
    }

    public boolean onRates() {
        return productName().equals(Product.ReverseFloater.NAME);
    }

    /** The netting set. */
    public String exposureId() {
        return exposure != null ? exposure : underlying + " " + productName();
    }
}
