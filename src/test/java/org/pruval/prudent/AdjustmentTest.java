package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bank's own figures, with no file. */
class AdjustmentTest {
    private static Adjustment adjustment(Category category) {
        return new Adjustment("X", category, Scope.DEFAULT, new Part("X", "", 2, 1, ""), Assessment.Detail.NONE);
    }

    @Test
    void aRangeIsMeasuredFromItsPrudentValue() {
        assertThat(adjustment(Category.MODEL_RISK).byRange(new ValueRange(1000, 900, 980.0, 1050.0)))
                .extracting(Assessment::gap, Assessment::range, Assessment::upside)
                .containsExactly(100.0, 80.0, 50.0);
    }

    /** With no upside, the expected value may lie above the fair one by the greater of that value and five gaps. */
    @ParameterizedTest
    @CsvSource({
        "900, , , true",
        "900, 1050, 1050, false",
        "900, 1051, 1050, true",
        "900, 2000, , false",
        "900, 2001, , true",
        "500, 3500, , false",
        "500, 3501, , true",
        "1100, , , false"
    })
    void methodTwoNeedsAnExpectedValueInsideTheRange(double prudent, Double expected, Double upside, boolean reverts) {
        Assessment assessment =
                adjustment(Category.MODEL_RISK).byRange(new ValueRange(1000, prudent, expected, upside));
        assertThat(new Aggregation(2, 0.5).revertsToMethodOne(assessment)).isEqualTo(reverts);
        assertThat(new Aggregation(1, 0.5).revertsToMethodOne(assessment)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"CLOSE_OUT_COSTS, true", "EARLY_TERMINATION, false"})
    void anExpertsAmountLacksAnExpectedValueOnlyWhereItIsDiversified(Category category, boolean reverts) {
        assertThat(new Aggregation(2, 0.5)
                        .revertsToMethodOne(adjustment(category).byExpert("a view", 10)))
                .isEqualTo(reverts);
    }
}
