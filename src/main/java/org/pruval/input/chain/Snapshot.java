package org.pruval.input.chain;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.table.Row;

/** The rows of a chain that count: the valuation date's, or else the last day's, at that day's latest time. */
final class Snapshot {
    /** Null if no row is dated. */
    final @Nullable LocalDate date;

    /** As the file writes it; null if the rows that count have no time. */
    private final @Nullable String latest;

    /** One of each form. If there are several, nobody can tell which is the latest. */
    private final List<String> timeForms;

    private final boolean[] current;
    private final long others;

    Snapshot(List<Row> rows, String dateColumn, LocalDate today) {
        List<Optional<LocalDate>> dates = rows.stream()
                .map(row -> QuoteTime.isClockAlone(row.text(dateColumn))
                        ? Optional.<LocalDate>empty()
                        : Optional.ofNullable(row.date(dateColumn)))
                .toList();
        LocalDate chosen = dates.contains(Optional.of(today))
                ? today
                : dates.stream()
                        .flatMap(Optional::stream)
                        .max(Comparator.naturalOrder())
                        .orElse(null);
        IntPredicate sameDay = i -> dates.get(i).map(day -> day.equals(chosen)).orElse(true);
        date = chosen;
        // A chain has many rows and few times, so each is read once.
        Map<String, QuoteTime> times = new LinkedHashMap<>();
        Map<String, String> byForm = new TreeMap<>();
        for (int i = 0; i < rows.size(); i++) {
            String cell = rows.get(i).text("quote_time");
            if (cell != null && sameDay.test(i) && !times.containsKey(cell)) {
                QuoteTime time = QuoteTime.of(cell);
                times.put(cell, time);
                byForm.putIfAbsent(
                        time.form(), "'" + cell + "' in row " + rows.get(i).number());
            }
        }
        timeForms = List.copyOf(byForm.values());
        latest = times.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
        current = new boolean[rows.size()];
        for (int i = 0; i < current.length; i++) {
            current[i] =
                    sameDay.test(i) && Objects.equals(times.get(rows.get(i).text("quote_time")), times.get(latest));
        }
        others = IntStream.range(0, current.length).filter(i -> !current[i]).count();
    }

    boolean holds(int row) {
        return current[row];
    }

    /** Then the other rows are other snapshots. If they are few, they are stale quotes. */
    boolean isOneOfMany() {
        return 2 * others >= current.length && others > 0;
    }

    void report(Problems problems) {
        if (timeForms.size() > 1) {
            problems.error(
                    "bad-value",
                    "quote_time is " + timeForms.get(0) + " and " + timeForms.get(1)
                            + ", so the latest snapshot cannot be told. Write times such as 15:45, or keep one snapshot.");
        } else if (isOneOfMany()) {
            problems.warning(
                    "other-days",
                    Text.count(others, "row") + " are of other days or earlier times. Only those of "
                            + (date == null
                                    ? "the latest time, " + latest + ","
                                    : date + (latest == null ? "" : ", at its latest time, " + latest + ","))
                            + " are read."
                            + (latest == null
                                    ? ""
                                    : " If a day's rows are all one snapshot, give them one quote_time."));
        }
    }
}
