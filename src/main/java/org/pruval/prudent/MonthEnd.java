package org.pruval.prudent;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Set;
import org.pruval.contract.Schedule;

/** A bank's month-ends: the last weekday of each month that is no holiday. */
public record MonthEnd(Set<LocalDate> holidays) {

    /** The latest one on or before this day. */
    public LocalDate latest(LocalDate today) {
        LocalDate thisMonth = of(YearMonth.from(today));
        return thisMonth.isAfter(today) ? of(YearMonth.from(today).minusMonths(1)) : thisMonth;
    }

    private LocalDate of(YearMonth month) {
        LocalDate day = month.atEndOfMonth();
        while (Schedule.isWeekend(day) || holidays.contains(day)) {
            day = day.minusDays(1);
        }
        return day;
    }
}
