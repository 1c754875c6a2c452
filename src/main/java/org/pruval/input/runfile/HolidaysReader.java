package org.pruval.input.runfile;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableFormat;
import org.pruval.input.table.TableKind;

/** Reads the days on which a market is closed, from a column of dates. */
final class HolidaysReader {
    private static final TableKind KIND = new TableKind(
            "date",
            Set.of(),
            Map.of("holidaydate", "date", "dates", "date"),
            names ->
                    names.contains("date") || (names.size() == 1 && names.get(0).matches("holidays?")),
            false);

    private HolidaysReader() {}

    static List<LocalDate> read(InputFile file, TableFormat format, Problems problems) {
        int before = problems.errorCount();
        List<LocalDate> days = new ArrayList<>();
        InputTable.read(file, KIND, format, problems).ifPresent(table -> {
            String column = table.first("date", "holiday", "holidays");
            for (Row row : table.unique(List.of(column)) ? table.rows(List.of(), List.of(column)) : List.<Row>of()) {
                row.required(column, "the day, such as 2026-12-25");
                Optional.ofNullable(row.date(column)).ifPresent(days::add);
            }
            if (days.isEmpty() && problems.errorCount() == before) {
                table.atHeader().error("no-rows", "there is nothing under the header. Add a row for each closed day.");
            }
        });
        return days;
    }
}
