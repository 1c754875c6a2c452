package org.pruval.prudent;

import java.time.LocalDate;
import java.util.List;

/** What the bank's own files say, beside the positions that the models price. Amounts are in the reports' currency. */
public record Bank(
        List<Booking> bookings,
        List<Assessment> assessments,
        List<Reserve> reserves,
        List<VarianceTest> varianceTests) {

    /** One exposure's test for reducing its parameters. */
    public record VarianceTest(String exposure, double ratio, LocalDate from, LocalDate to, boolean passed) {}
}
