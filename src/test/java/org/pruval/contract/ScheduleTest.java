package org.pruval.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final LocalDate FRIDAY = LocalDate.of(2019, 5, 31);

    private static List<Long> days(Schedule schedule) {
        return Arrays.stream(schedule.times())
                .mapToObj(time -> Math.round(time * 365))
                .toList();
    }

    @Test
    void dailyIsEveryWeekdayAfterToday() {
        assertThat(days(new Schedule.Dated(FRIDAY, FRIDAY, FRIDAY.plusDays(11), Frequency.DAILY)))
                .containsExactly(3L, 4L, 5L, 6L, 7L, 10L, 11L);
    }

    @Test
    void monthlyCountsBackFromExpiryAndAvoidsWeekends() {
        Schedule.Dated monthEnds =
                new Schedule.Dated(FRIDAY, LocalDate.of(2019, 1, 31), LocalDate.of(2019, 10, 31), Frequency.MONTHLY);
        assertThat(days(monthEnds).stream().map(FRIDAY::plusDays).map(LocalDate::toString))
                .containsExactly("2019-06-28", "2019-07-31", "2019-08-30", "2019-09-30", "2019-10-31");
        assertThat(monthEnds.past()).isEqualTo(5);
    }

    @Test
    void aCountIsEvenlySpacedAndEndsAtExpiry() {
        assertThat(Schedule.Even.upTo(1, 4).times()).containsExactly(0.25, 0.5, 0.75, 1);
    }
}
