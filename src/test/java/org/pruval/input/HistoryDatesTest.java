package org.pruval.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Problems;
import org.pruval.contract.Schedule;
import org.pruval.input.history.HistoryReader;
import org.pruval.testing.Runs;

class HistoryDatesTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"dd-MMM-uu, 1999", "dd.MM.uu, 1999", "d MMM uu, 1999", "MM/dd/uu, 1999", "MM/dd/uu, 1962"})
    void aYearOfTwoDigitsLosesNoDay(String spelling, int year) throws IOException {
        List<LocalDate> days = LocalDate.of(year, 12, 1)
                .datesUntil(LocalDate.of(year + 1, 2, 1))
                .filter(day -> !Schedule.isWeekend(day))
                .toList();
        String csv = days.stream()
                .map(day -> day.format(DateTimeFormatter.ofPattern(spelling, Locale.US)) + ","
                        + (100 + day.getDayOfMonth() % 3))
                .collect(Collectors.joining("\n", "date,close\n", "\n"));
        Problems problems = new Problems();

        HistoryReader.Read read = HistoryReader.prices(
                        new InputFile("history.csv", csv.getBytes(StandardCharsets.UTF_8)),
                        new Runs(root).read().run(),
                        problems)
                .orElseThrow();

        assertThat(read.history().dates()).isEqualTo(days);
        assertThat(problems.all()).isEmpty();
    }
}
