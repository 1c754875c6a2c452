package org.pruval.input.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Row;
import org.pruval.market.History;

/** Gathers one column of a history by date, and sets aside the days whose value cannot be used. */
final class DailyValues {
    private final InputTable table;
    private final String dates;
    private final String column;
    private final String file;
    private final NavigableMap<LocalDate, Double> values = new TreeMap<>();
    private final NavigableMap<LocalDate, Double> quoted = new TreeMap<>();
    private final NavigableMap<LocalDate, Problem> faults = new TreeMap<>();
    private final Map<LocalDate, Integer> lines = new HashMap<>();

    DailyValues(InputTable table, String dates, String column, String file) {
        this.table = table;
        this.dates = dates;
        this.column = column;
        this.file = file;
    }

    Optional<HistoryReader.Read> read(List<Row> rows, LocalDate today, Problems all) {
        int before = all.errorCount();
        List<Row> blank = new ArrayList<>();
        for (Row row : rows) {
            LocalDate date = row.date(dates);
            if (date == null && !row.problems.failed()) {
                row.missing(table.column(dates), "the date", "it, or remove the row");
            }
            if (date == null || date.isAfter(today)) {
                continue;
            }
            if (row.lacks(column)) {
                blank.add(row);
            } else {
                add(row, date).ifPresent(fault -> faults.putIfAbsent(date, fault.at(file, row.number())));
            }
        }
        if (!blank.isEmpty()) {
            String message =
                    Text.count(blank.size(), "day") + " without a value, starting here: each is taken as a holiday.";
            blank.get(0).problems.warning("missing-marks", message);
        }
        HistoryReader.Read read =
                new HistoryReader.Read(History.of(values), History.of(quoted).values(), lines, faults);
        if (values.size() < 2) {
            read.report(LocalDate.MIN, LocalDate.MAX, all);
        }
        if (values.size() < 2 && all.errorCount() == before) {
            table.atHeader()
                    .error(
                            "short-history",
                            "there are not even two values up to the valuation date " + today
                                    + ". Check the date, and the file.");
        }
        return all.errorCount() == before ? Optional.of(read) : Optional.empty();
    }

    /** Returns the row's fault, if it has one. */
    private Optional<Problem> add(Row row, LocalDate date) {
        int close = table.column(column.equals("adjclose") && !row.lacks("close") ? "close" : column);
        Optional<Problem> fault = notPositive(row, table.column(column)).or(() -> notPositive(row, close));
        if (fault.isPresent()) {
            return fault;
        }
        Double value = row.number(table.column(column)).orElseThrow();
        lines.putIfAbsent(date, row.number());
        quoted.put(date, row.number(close).orElseThrow());
        return value.equals(values.computeIfAbsent(date, day -> value))
                ? Optional.empty()
                : Optional.of(Problem.error(
                        "duplicate-date", "row " + lines.get(date) + " has another value for " + date + ". Keep one."));
    }

    private Optional<Problem> notPositive(Row row, int cell) {
        Optional<Double> number = row.number(cell);
        if (number.filter(value -> value >= 1e-12).isPresent()) {
            return Optional.empty();
        }
        String shown =
                number.map(Text::number).orElse("'" + Row.shorten(row.line().cell(cell)) + "'");
        return Optional.of(Problem.error(
                "bad-value", table.heading(cell) + " is " + shown + ". Give a positive number, or leave it blank."));
    }
}
