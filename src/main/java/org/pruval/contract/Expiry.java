package org.pruval.contract;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;

/**
 * The end of a contract: a date, or a number of years.
 *
 * @param settlementTime morning, if it settles on the opening prices of its last day
 */
public record Expiry(
        @Nullable LocalDate expiry,
        @Nullable Double years,
        @Nullable String settlementTime) {
    /** In years: from the open to the close, which is six and a half hours in New York. */
    public static final double MORNING = 6.5 / 24 / 365;

    private static final double LONGEST_YEARS = 50;

    /** In years. After an error, 1 stands in so that the checks go on. */
    public double resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
        double life = toTheClose(today, calendar, problems);
        if (settlementTime != null
                && early() == 0
                && !Names.fold(settlementTime).matches("evening|pm|close")) {
            problems.error("bad-value", "settlement_time is '" + settlementTime + "'. Give morning or evening.");
        } else if (early() > 0 && expiry == null) {
            problems.error("conflicting-terms", "settlement_time goes with a date. Give expiry, or clear it.");
        } else if (early() > life) {
            problems.error("expired", "it was settled on the morning of the valuation date. Remove the position.");
        }
        if (!problems.failed() && expiry != null && today != null) {
            calendar.cover(today, expiry, problems);
        }
        return problems.failed() ? life : life - early();
    }

    private double early() {
        return settlementTime != null && Names.fold(settlementTime).matches("morning|am|open") ? MORNING : 0;
    }

    private double toTheClose(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
        Double life = expiry != null && today != null
                ? Double.valueOf(Schedule.years(today, calendar.rolled(expiry)))
                : years;
        if (expiry != null && years != null) {
            problems.error("conflicting-terms", "both expiry and years are given. Keep one.");
        } else if (life == null) {
            problems.error(
                    "missing-value",
                    expiry != null
                            ? "expiry is a date. Give market.valuationDate too, or use years."
                            : "expiry is missing. Give a date in expiry, or a number in years.");
        } else if (life < 0) {
            problems.error(
                    "expired",
                    (expiry == null
                                    ? "years is negative"
                                    : "expiry " + calendar.rolled(expiry) + " is before the valuation date " + today)
                            + ". Correct it, or remove the position.");
        } else if (!(life <= LONGEST_YEARS)) {
            problems.error(
                    "bad-value",
                    Text.format("expiry is %.0f years away, and the limit is %.0f. Correct it.", life, LONGEST_YEARS));
        } else {
            return life;
        }
        return 1;
    }

    /** Every trading day up to it. */
    public Schedule days(@Nullable LocalDate today, BusinessCalendar calendar) {
        return schedule(Frequency.DAILY, null, today, calendar);
    }

    /** Dates counted back from a date, or equal steps over a number of years. */
    public Schedule schedule(
            Frequency frequency, @Nullable LocalDate start, @Nullable LocalDate today, BusinessCalendar calendar) {
        if (expiry != null && today != null) {
            return new Schedule.Dated(today, requireNonNullElse(start, today), expiry, frequency, calendar, early());
        }
        double life = resolve(today, calendar, new Problems());
        double first = Schedule.yearsUntil(start, today);
        return first > 0
                ? new Schedule.Even(first, life, 1 + frequency.stepsIn(life - first))
                : Schedule.Even.upTo(life, frequency.stepsIn(life));
    }
}
