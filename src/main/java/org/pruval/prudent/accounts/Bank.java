package org.pruval.prudent.accounts;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problem;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Reserve;

/**
 * What the bank's own files say, beside the positions that the models price. Amounts are in the reports' currency.
 *
 * @param gaps what {@link Completeness} found
 */
public record Bank(List<Assessment> assessments, List<Reserve> reserves, List<Problem> gaps) {
    /** The test for reducing the parameters of one curve or surface in one exposure. */
    public record VarianceTest(
            String exposure, @Nullable String curve, double ratio, LocalDate from, LocalDate to, boolean passed) {}
}
