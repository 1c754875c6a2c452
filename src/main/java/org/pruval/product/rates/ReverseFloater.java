package org.pruval.product.rates;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.pruval.product.rates.RateTerms.AMOUNT;
import static org.pruval.product.rates.RateTerms.DECIMAL;
import static org.pruval.product.rates.RateTerms.HIGHEST_RATE;
import static org.pruval.product.rates.RateTerms.PAYMENTS;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Expiry;
import org.pruval.contract.Product;
import org.pruval.contract.Schedule;
import org.pruval.contract.Terms;

/**
 * A bond whose floating coupons are max(capRate - gearing x index, floor). It repays its notional with the last.
 *
 * @param indexTenor in years, of the swap rate that is the index; null for the simple rate of each coupon's own period
 * @param firstCall the first coupon at whose start the issuer may repay at par, as it may at each later one; their number if there is none
 */
public record ReverseFloater(
        double notional,
        double capRate,
        double gearing,
        double floor,
        List<Coupon> coupons,
        @Nullable Double indexTenor,
        int firstCall)
        implements Product {
    private static final String MULTIPLE = "a multiple from 0 to 20, such as 2";
    private static final String TENOR = "the whole years of the swap rate that is the index, such as 10Y";
    private static final int MOVED_DAYS = 4;
    private static final double LOWEST_INDEX = -0.01;

    public record Written(
            Expiry life,

            @NotNull(message = AMOUNT)
            @DecimalMin(value = "1e-9", message = AMOUNT)
            @DecimalMax(value = "1e15", message = AMOUNT)
            Double notional,

            @NotNull(message = PAYMENTS) @Min(value = 1, message = PAYMENTS) @Max(value = 12, message = PAYMENTS)
            Integer frequency,

            @Nullable LocalDate issueDate,
            @Nullable Double fixedCoupon,
            @Nullable LocalDate fixedUntil,

            @NotNull(message = DECIMAL)
            @PositiveOrZero(message = "at least 0")
            @DecimalMax(value = HIGHEST_RATE, message = DECIMAL)
            Double capRate,

            @PositiveOrZero(message = MULTIPLE) @DecimalMax(value = "20", message = MULTIPLE) @ByDefault("1")
            Double gearing,

            @DecimalMax(value = HIGHEST_RATE, message = DECIMAL) @ByDefault("0")
            Double floor,

            @Running @Nullable Double currentCoupon,
            @Nullable String dayCount,
            @Nullable LocalDate callableFrom,

            @Nullable @Pattern(regexp = "(?i)([1-9]|[1-4]\\d|50)(\\.0)? *(y|yrs?|years?)?", message = TENOR)
            String indexTenor)
            implements Terms {
        @Override
        public ReverseFloater resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            double years = life.resolve(today, BusinessCalendar.WEEKDAYS, problems);
            CouponDates.checkFrequency(frequency, problems);
            if (today == null) {
                problems.error("bad-value", "a reverse floater is valued in a run, on its underlying's swapRates.");
            } else if (years == 0) {
                problems.error("bad-value", "it is repaid on the valuation date. Remove it.");
            } else if (life.settlementTime() != null) {
                problems.error("conflicting-terms", "settlement_time does not apply to a note. Clear it.");
            } else if (issueDate != null
                    && !problems.failed()
                    && !issueDate
                            .plusWeeks(2)
                            .isBefore(CouponDates.of(life, years, today, frequency)
                                    .end())) {
                problems.error(
                        "conflicting-terms",
                        "issue_date is " + issueDate
                                + ", which is not before the note is repaid. Give the day from which interest runs, or clear it.");
            } else if (floor > capRate) {
                problems.error("conflicting-terms", "floor is above cap_rate. Correct one.");
            } else if (fixedUntil == null && requireNonNullElse(fixedCoupon, 0.0) != 0) {
                problems.error(
                        "missing-value",
                        "fixed_coupon is given without fixed_until. Give the date of the last fixed coupon.");
            }
            List<Coupon> coupons = today == null || problems.failed()
                    ? List.of()
                    : coupons(today, calendar, CouponDates.of(life, years, today, frequency), problems);
            return new ReverseFloater(
                    notional,
                    capRate,
                    gearing,
                    floor,
                    coupons,
                    indexTenor == null ? null : Double.valueOf(indexTenor.replaceAll("\\D.*", "")),
                    firstCall(coupons, problems));
        }

        /** A date that a holiday has moved back by a few days still counts. A call on the valuation date has passed. */
        private int firstCall(List<Coupon> coupons, Problems problems) {
            if (callableFrom != null
                    && !problems.failed()
                    && !callableFrom.isBefore(coupons.get(coupons.size() - 1).paid())) {
                problems.error(
                        "conflicting-terms",
                        "callable_from is " + callableFrom
                                + ", which is not before the note is repaid. Correct it, or clear it.");
            }
            return IntStream.range(1, coupons.size())
                    .filter(i -> callableFrom != null
                            && !coupons.get(i - 1).paid().plusDays(MOVED_DAYS).isBefore(callableFrom))
                    .findFirst()
                    .orElse(coupons.size());
        }

        /** A coupon on the valuation date has been paid. */
        private List<Coupon> coupons(LocalDate today, BusinessCalendar calendar, CouponDates dates, Problems problems) {
            LocalDate expiry = dates.end();
            calendar.cover(today, expiry, problems);
            Accrual accrual = new Accrual(dayCount, frequency, calendar, problems);
            List<Coupon> coupons = new ArrayList<>();
            for (int period = 0; accrual.paid(dates.back(period)).isAfter(today) && !problems.failed(); period++) {
                LocalDate regular = dates.back(period + 1);
                LocalDate due = dates.back(period);
                boolean first = issueDate != null && !regular.isAfter(issueDate.plusDays(CouponDates.SHORTEST_STUB));
                LocalDate from = first ? requireNonNull(issueDate) : regular;
                LocalDate paid = accrual.paid(due);
                double begins = Schedule.years(today, accrual.paid(from));
                boolean fixed = fixedUntil != null && (!due.isAfter(fixedUntil) || !paid.isAfter(fixedUntil));
                coupons.add(
                        0,
                        new Coupon(
                                paid,
                                begins,
                                Schedule.years(today, paid),
                                accrual.years(regular, from, due),
                                fixed
                                        ? rate(fixedCoupon, "fixed_coupon", 0, problems)
                                        : known(paid, begins, problems)));
                if (first) {
                    break;
                }
            }
            if (coupons.isEmpty() && !problems.failed()) {
                problems.error("expired", "it was repaid on " + accrual.paid(expiry) + ". Remove it.");
            }
            return coupons;
        }

        private @Nullable Double known(LocalDate paid, double begins, Problems problems) {
            if (begins < 0 && currentCoupon == null) {
                problems.error(
                        "missing-value",
                        "the coupon of " + paid
                                + " was set before the valuation date. Give its rate in current_coupon.");
            }
            if (begins <= 0 && currentCoupon != null && currentCoupon > capRate - gearing * LOWEST_INDEX) {
                problems.warning(
                        "odd-value",
                        "current_coupon is " + Text.number(currentCoupon)
                                + ", which is above cap_rate, and so needs an index below -1%. Check it.");
            }
            return begins <= 0 && currentCoupon != null ? rate(currentCoupon, "current_coupon", floor, problems) : null;
        }

        /** Checked only where a coupon takes it: one that has run out may stay in the file. */
        private static @Nullable Double rate(@Nullable Double value, String column, double least, Problems problems) {
            if (value == null) {
                problems.error("missing-value", column + " is missing. Give " + DECIMAL + ".");
            } else if (value < least || value > Double.parseDouble(HIGHEST_RATE)) {
                problems.error(
                        "bad-value",
                        column + " is " + Text.number(value) + ". Give "
                                + (value < least ? "at least " + Text.number(least) : DECIMAL) + ".");
            }
            return value;
        }
    }

    @Override
    public double years() {
        return coupons.get(coupons.size() - 1).end();
    }

    public int calls() {
        return coupons.size() - firstCall;
    }

    public boolean callable() {
        return firstCall < coupons.size();
    }

    /** Whether this coupon depends on an index that is still to be set. */
    public boolean floats(Coupon coupon) {
        return coupon.known() == null && gearing > 0;
    }

    /** The index above which the floor binds. */
    public double strike() {
        return (capRate - floor) / gearing;
    }

    /** As a share of par, by the days that have passed of the current period. */
    public double accrued() {
        Coupon current = coupons.get(0);
        return requireNonNullElse(current.known(), 0.0)
                * current.accrual()
                * Math.max(0, -current.start())
                / (current.end() - current.start());
    }
}
