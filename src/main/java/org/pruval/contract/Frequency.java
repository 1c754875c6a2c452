package org.pruval.contract;

import java.time.LocalDate;

public enum Frequency {
    DAILY(252),
    WEEKLY(52),
    MONTHLY(12);

    private final int perYear;

    Frequency(int perYear) {
        this.perYear = perYear;
    }

    /** The number of equal steps in a life that is given in years. */
    public int stepsIn(double years) {
        return years > 0 ? (int) Math.max(1, Math.round(perYear * years)) : 0;
    }

    LocalDate before(LocalDate date, int periods) {
        return switch (this) {
            case DAILY -> date.minusDays(periods);
            case WEEKLY -> date.minusWeeks(periods);
            case MONTHLY -> date.minusMonths(periods);
        };
    }
}
