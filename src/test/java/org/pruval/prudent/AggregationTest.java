package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.modelrisk.book.Measures;

class AggregationTest {

    @ParameterizedTest
    @CsvSource({
        "EU, 2020-03-31, 50",
        "EU, 2020-06-25, 50",
        "EU, 2020-06-26, 34",
        "EU, 2020-12-31, 34",
        "EU, 2021-01-01, 50",
        "UK, 2020-09-30, 50"
    })
    void methodOneKeepsTheDatedShare(Jurisdiction jurisdiction, LocalDate date, double expected) {
        assertThat(new Aggregation(1, jurisdiction.rules(date).aggregationFactor()).contribution(100, 1000, 900))
                .isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1000, 50", "980, 30", "954, 4", "940, 0", "800, 0"})
    void methodTwoDiversifiesOnlyTheRange(double fairValue, double expected) {
        assertThat(new Aggregation(2, 0.5).contribution(Measures.ava(fairValue, 0, 900), 1000, 900))
                .isCloseTo(expected, within(1e-12));
    }
}
