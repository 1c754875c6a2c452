package org.pruval.contract;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;

/** The end of a contract: a date, or a number of years. */
public record Expiry(@Nullable LocalDate expiry, @Nullable Double years) {
    private static final double LONGEST_YEARS = 50;

    /** In years. After an error, 1 stands in so that the checks go on. */
    public double resolve(@Nullable LocalDate today, Problems problems) {
        Double life = expiry != null && today != null ? Double.valueOf(Schedule.years(today, expiry)) : years;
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
                                    : "expiry " + expiry + " is before the valuation date " + today)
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
    public Schedule days(@Nullable LocalDate today) {
        return schedule(Frequency.DAILY, null, today);
    }

    /** Dates counted back from a date, or equal steps over a number of years. */
    public Schedule schedule(Frequency frequency, @Nullable LocalDate start, @Nullable LocalDate today) {
        if (expiry != null && today != null) {
            return new Schedule.Dated(today, requireNonNullElse(start, today), expiry, frequency);
        }
        double life = resolve(today, new Problems());
        double first = Schedule.yearsUntil(start, today);
        return first > 0
                ? new Schedule.Even(first, life, 1 + frequency.stepsIn(life - first))
                : Schedule.Even.upTo(life, frequency.stepsIn(life));
    }
}
