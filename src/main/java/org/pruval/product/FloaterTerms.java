package org.pruval.product;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;

/** Checks a reverse floater's columns, and lays out its coupons. */
public final class FloaterTerms {
    public static final String RUN_ONLY = "a reverse floater is valued in a run, on its underlying's swapRates.";

    /** A rate above this was typed in per cent. */
    private static final double HIGHEST_RATE = 0.5;

    private final Position position;
    private final Problems problems;

    FloaterTerms(Position position, Problems problems) {
        this.position = position;
        this.problems = problems;
    }

    /** Dates are counted back from expiry. A coupon on the valuation date has been paid. */
    Product of(@Nullable LocalDate today, double years) {
        double notional = number(
                position.notional(),
                "notional",
                1e-9,
                1e15,
                "a positive amount; a short position has a negative quantity");
        int frequency = (int) number(
                position.frequency() == null ? null : position.frequency().doubleValue(),
                "frequency",
                1,
                12,
                "1, 2, 4 or 12 payments a year");
        double cap = rate(position.capRate(), "cap_rate", 0);
        double gearing = number(
                requireNonNullElse(position.gearing(), 1.0), "gearing", 0, 20, "a multiple from 0 to 20, such as 2");
        double floor = rate(requireNonNullElse(position.floor(), 0.0), "floor", -Double.MAX_VALUE);
        if (12 % frequency != 0) {
            problems.error(
                    "bad-value",
                    "frequency is " + frequency + ". Give a number of payments that divides twelve months.");
        } else if (today == null || years == 0) {
            problems.error("bad-value", today == null ? RUN_ONLY : "it is repaid on the valuation date. Remove it.");
        } else if (floor > cap && !problems.failed()) {
            problems.error("conflicting-terms", "floor is above cap_rate. Correct one.");
        } else if (position.fixedUntil() == null && requireNonNullElse(position.fixedCoupon(), 0.0) != 0) {
            problems.error(
                    "missing-value",
                    "fixed_coupon is given without fixed_until. Give the date of the last fixed coupon.");
        }
        if (today == null || problems.failed()) {
            return new Product.Stock();
        }
        LocalDate expiry = position.expiry() != null
                ? position.expiry()
                : Math.abs(12 * years - Math.rint(12 * years)) < 1e-6
                        ? today.plusMonths(Math.round(12 * years))
                        : today.plusDays(Math.max(1, Math.round(365 * years)));
        boolean monthEnds = expiry.getDayOfMonth() == expiry.lengthOfMonth();
        IntFunction<LocalDate> back = periods -> {
            LocalDate date = expiry.minusMonths(periods * 12L / frequency);
            return monthEnds ? date.with(TemporalAdjusters.lastDayOfMonth()) : date;
        };
        List<Coupon> coupons = new ArrayList<>();
        for (int period = 0; back.apply(period).isAfter(today) && !problems.failed(); period++) {
            LocalDate paid = back.apply(period);
            double start = Schedule.years(today, back.apply(period + 1));
            coupons.add(
                    0,
                    new Coupon(paid, start, Schedule.years(today, paid), 1.0 / frequency, known(paid, start, floor)));
        }
        return new Product.ReverseFloater(notional, cap, gearing, floor, coupons);
    }

    private @Nullable Double known(LocalDate paid, double start, double floor) {
        if (position.fixedUntil() != null && !paid.isAfter(position.fixedUntil())) {
            return rate(position.fixedCoupon(), "fixed_coupon", 0);
        }
        if (start < 0 && position.currentCoupon() == null) {
            problems.error(
                    "missing-value",
                    "the coupon of " + paid + " was set before the valuation date. Give its rate in current_coupon.");
        }
        return start <= 0 && position.currentCoupon() != null
                ? Double.valueOf(rate(position.currentCoupon(), "current_coupon", floor))
                : null;
    }

    private double rate(@Nullable Double value, String column, double least) {
        return number(
                value,
                column,
                least,
                HIGHEST_RATE,
                value != null && value < least ? "at least " + Text.number(least) : "a decimal: write 7% as 0.07");
    }

    private double number(@Nullable Double value, String column, double low, double high, String fix) {
        if (value != null && value >= low && value <= high) {
            return value;
        }
        problems.error(
                value == null ? "missing-value" : "bad-value",
                column + " is " + (value == null ? "missing" : Text.number(value)) + ". Give " + fix + ".");
        return 1;
    }
}
