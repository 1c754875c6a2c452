package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonthEndTest {
    @ParameterizedTest
    @CsvSource({
        "2024-06-01, 2024-05-31",
        "2024-05-31, 2024-05-31",
        "2024-05-30, 2024-04-30",
        "2024-07-01, 2024-06-28",
        "2024-04-01, 2024-03-28",
        "2025-01-02, 2024-12-30"
    })
    void theLastBusinessDayAvoidsWeekendsAndHolidays(LocalDate today, LocalDate expected) {
        assertThat(new MonthEnd(Set.of(LocalDate.of(2024, 3, 29), LocalDate.of(2024, 12, 31))).latest(today))
                .isEqualTo(expected);
    }
}
