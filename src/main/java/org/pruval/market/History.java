package org.pruval.market;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** A daily series, oldest first, with no date twice. */
public record History(List<LocalDate> dates, double[] values) {
    /** In days: markets have closed for a week. */
    public static final int LONGEST_CLOSURE = 7;

    public static History of(NavigableMap<LocalDate, Double> byDate) {
        return new History(
                List.copyOf(byDate.keySet()),
                byDate.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    public int size() {
        return values.length;
    }

    public LocalDate last() {
        return dates.get(size() - 1);
    }

    /** Negative if there is no value on that day. */
    public int indexOf(LocalDate date) {
        return Collections.binarySearch(dates, date);
    }

    /** The last index on or before the day; -1 if there is none. */
    public int floor(LocalDate date) {
        int index = indexOf(date);
        return index >= 0 ? index : -index - 2;
    }

    /** Both ends are included. */
    public History between(LocalDate from, LocalDate to) {
        int end = floor(to) + 1;
        int start = Math.min(end, floor(from.minusDays(1)) + 1);
        return new History(List.copyOf(dates.subList(start, end)), Arrays.copyOfRange(values, start, end));
    }

    /** One fewer than the values. */
    public double[] logReturns() {
        return IntStream.range(1, size())
                .mapToDouble(i -> FastMath.log(values[i] / values[i - 1]))
                .toArray();
    }
}
