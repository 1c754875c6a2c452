package org.pruval.input.bank;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.prudent.uncertainty.InputHistory;

/** Reads the daily levels of the bank's valuation inputs, up to the valuation date. */
final class InputHistoryReader {
    private static final Columns HISTORY =
            new Columns(List.of("date", "input", "level"), List.of("level"), List.of("date"), List.of(), Map.of());

    private InputHistoryReader() {}

    static InputHistory read(InputFile file, RunFile run, InputPlaces places, Problems problems) {
        Map<String, Map<LocalDate, Double>> levels = new HashMap<>();
        for (Row row : HISTORY.rows(file, run.tables(), problems)) {
            row.required("date", "the day of the level");
            String input = row.required("input", "its name");
            LocalDate date = row.date("date");
            places.add(input, row.problems);
            // A blank level is a gap, which the variance test reports if it needs that day.
            Double level = row.decimal("level");
            if (date != null
                    && level != null
                    && !date.isAfter(run.valuationDate())
                    && levels.computeIfAbsent(input, name -> new TreeMap<>()).put(date, level) != null) {
                row.problems.error("duplicate-date", input + " already has a level on " + date + ". Keep one.");
            }
        }
        return new InputHistory(levels);
    }
}
