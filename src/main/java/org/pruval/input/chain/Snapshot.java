package org.pruval.input.chain;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.table.Row;

/** The rows of a chain that count: the valuation date's, or else the last day's, at that day's latest time. */
final class Snapshot {
    private static final Pattern TIME = Pattern.compile("(?i)(?<![\\d:])(\\d\\d?)(:[\\d:.]+)(?: ?([ap])\\.?m\\b\\.?)?");

    /** Null if no row is dated. */
    final @Nullable LocalDate date;

    private final String latest;
    private final boolean[] current;
    private final long others;

    Snapshot(List<Row> rows, String dateColumn, LocalDate today) {
        List<Optional<LocalDate>> dates = rows.stream()
                .map(row -> TIME.matcher(requireNonNullElse(row.text(dateColumn), ""))
                                .matches()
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
        latest = IntStream.range(0, rows.size())
                .filter(sameDay)
                .mapToObj(i -> time(rows.get(i)))
                .max(Comparator.naturalOrder())
                .orElse("");
        current = new boolean[rows.size()];
        for (int i = 0; i < current.length; i++) {
            current[i] = sameDay.test(i) && time(rows.get(i)).equals(latest);
        }
        others = IntStream.range(0, current.length).filter(i -> !current[i]).count();
    }

    /** With two digits for the hour, on the clock of 24 hours, so that times sort as text. */
    private static String time(Row row) {
        return TIME.matcher(requireNonNullElse(row.text("quote_time"), "")).replaceFirst(time -> {
            int hour = Integer.parseInt(time.group(1));
            String half = time.group(3);
            hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
            return (hour < 10 ? "0" : "") + hour + time.group(2);
        });
    }

    boolean holds(int row) {
        return current[row];
    }

    /** Then the other rows are other snapshots. If they are few, they are stale quotes. */
    boolean isOneOfMany() {
        return 2 * others >= current.length && others > 0;
    }

    void report(Problems problems) {
        if (isOneOfMany()) {
            problems.warning(
                    "other-days",
                    Text.count(others, "row") + " are of other days or earlier times. Only those of "
                            + (date == null
                                    ? "the latest time"
                                    : date + (latest.isEmpty() ? "" : ", at its latest time,"))
                            + " are read.");
        }
    }
}
