package org.pruval.contract;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The future times at which a contract looks at its underlying, held as a rule so that large books stay small. */
public sealed interface Schedule {

    /** Years from the valuation date: positive and rising. */
    double[] times();

    /** Actual/365 Fixed. */
    static double years(LocalDate from, LocalDate to) {
        return ChronoUnit.DAYS.between(from, to) / 365.0;
    }

    /** The day that is so many years away. */
    static LocalDate date(LocalDate today, double years) {
        return today.plusDays(Math.round(365 * years));
    }

    /** 0 for a start that is absent or past. */
    static double yearsUntil(@Nullable LocalDate start, @Nullable LocalDate today) {
        return start == null || today == null ? 0 : Math.max(0, years(today, start));
    }

    static boolean isWeekend(LocalDate date) {
        return date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
    }

    /** {@code count} times in equal steps from {@code first} to {@code last}, both included. */
    record Even(double first, double last, int count) implements Schedule {
        /** Equal steps from today, today left out. */
        public static Even upTo(double years, int count) {
            return new Even(years / Math.max(count, 1), years, count);
        }

        @Override
        public double[] times() {
            double[] times = new double[count];
            Arrays.setAll(times, i -> i == count - 1 ? last : first + (last - first) * i / (count - 1));
            return times;
        }
    }

    /** Times that follow no rule of this class. */
    record Listed(List<Double> years) implements Schedule {
        @Override
        public double[] times() {
            return years.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    /**
     * Dates counted back from expiry as far as {@code start}. One on a closed day moves to the open day before.
     *
     * @param early in years: how long before the close of its day the contract expires
     */
    record Dated(
            LocalDate today,
            LocalDate start,
            LocalDate expiry,
            Frequency frequency,
            BusinessCalendar calendar,
            double early)
            implements Schedule {
        public Dated(LocalDate today, LocalDate start, LocalDate expiry, Frequency frequency) {
            this(today, start, expiry, frequency, BusinessCalendar.WEEKDAYS, 0);
        }

        @Override
        public double[] times() {
            LocalDate last = calendar.rolled(expiry);
            return dates().stream()
                    .filter(date -> date.isAfter(today))
                    .mapToDouble(date -> years(today, date) - (date.equals(last) ? early : 0))
                    .toArray();
        }

        /** How many dates lie on or before the valuation date. */
        public int past() {
            return (int) dates().stream().filter(date -> !date.isAfter(today)).count();
        }

        private Set<LocalDate> dates() {
            Set<LocalDate> dates = new TreeSet<>(Set.of(calendar.rolled(expiry)));
            for (int back = 1; !frequency.before(expiry, back).isBefore(start); back++) {
                LocalDate date = frequency.before(expiry, back);
                if (frequency != Frequency.DAILY || calendar.isOpen(date)) {
                    dates.add(calendar.preceding(date));
                }
            }
            return dates;
        }
    }
}
