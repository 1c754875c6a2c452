package org.pruval.result.ava;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.pruval.prudent.accounts.Bank;

/** The test of a reduced curve or surface. */
public record VarianceTestResult(
        String exposure, @Nullable String curve, double ratio, LocalDate from, LocalDate to, boolean passed) {
    public static VarianceTestResult of(Bank.VarianceTest source) {
        return new VarianceTestResult(
                source.exposure(), source.curve(), source.ratio(), source.from(), source.to(), source.passed());
    }
}
