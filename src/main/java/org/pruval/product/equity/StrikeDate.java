package org.pruval.product.equity;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.LocalDate;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Schedule;
import org.pruval.contract.Terms;
import org.pruval.market.Curve;

/**
 * When a contract first reads the level that its returns are measured from: a date, or a number of years.
 *
 * @param fixingLevel the underlying's level at the latest fixing, once there has been one
 */
public record StrikeDate(
        @Nullable LocalDate strikeDate,
        @Nullable @PositiveOrZero Double strikeYears,
        @Nullable @Positive @Terms.Level @Terms.Running Double fixingLevel) {

    boolean given() {
        return strikeDate != null || strikeYears != null;
    }

    /** In years: negative if it is past, and 0 if it is not given. */
    double resolve(@Nullable LocalDate today, BusinessCalendar calendar, double life, Problems problems) {
        double years = strikeDate != null && today != null
                ? Schedule.years(today, calendar.rolled(strikeDate))
                : requireNonNullElse(strikeYears, 0.0);
        if (strikeDate != null && strikeYears != null) {
            problems.error("conflicting-terms", "both strike_date and strike_years are given. Keep one.");
        } else if (strikeDate != null && today == null) {
            problems.error(
                    "missing-value", "strike_date is a date. Give market.valuationDate too, or use strike_years.");
        } else if (!problems.failed() && years >= life && (given() || fixingLevel == null)) {
            problems.error("conflicting-terms", "the strike is not set before the expiry. Correct one of the dates.");
        } else if (years < 0 && fixingLevel == null) {
            problems.error(
                    "missing-value",
                    "strike_date is past. Give fixing_level, the underlying's level at the latest fixing.");
        } else if (years > 0 && fixingLevel != null) {
            problems.error(
                    "conflicting-terms", "fixing_level is given, but the strike is set in the future. Correct one.");
        }
        return years;
    }

    /** A level typed in per cent, or of another underlying, would pass for a large return. */
    static void review(@Nullable Double fixing, Curve curve, Problems problems) {
        if (fixing != null && Math.abs(FastMath.log(fixing / curve.spot())) > FastMath.log(2)) {
            problems.warning(
                    "odd-terms",
                    "fixing_level is " + Text.number(fixing) + ", and the spot " + Text.number(curve.spot())
                            + ". Check that it is the underlying's level.");
        }
    }
}
