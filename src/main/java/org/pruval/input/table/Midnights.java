package org.pruval.input.table;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pruval.base.Problems;
import org.pruval.contract.Schedule;

/**
 * A daily series whose days were stamped at local midnight and then written in UTC has each day on the evening before.
 * Its weeks then run from Sunday to Thursday, which tells it from one that is stamped at the time of the close.
 */
final class Midnights {
    private static final Pattern HOUR = Pattern.compile("[T ](\\d{1,2}):\\d\\d");

    /** Midnight east of Greenwich is this hour of UTC or later. */
    private static final int EVENING = 10;

    private static final int FEWEST_DAYS = 10;

    private Midnights() {}

    /** The days to add to each cell's date, which is told in a warning. */
    static ToIntFunction<String> shifts(
            List<String> cells, Function<String, Optional<LocalDate>> date, Problems problems) {
        ToIntFunction<String> none = cell -> 0;
        Map<String, LocalDate> dates = new LinkedHashMap<>();
        cells.stream().distinct().forEach(cell -> date.apply(cell).ifPresent(day -> dates.put(cell, day)));
        Set<String> dated = dates.keySet();
        ToLongFunction<ToIntFunction<String>> weekends = shift -> dates.entrySet().stream()
                .filter(day -> Schedule.isWeekend(day.getValue().plusDays(shift.applyAsInt(day.getKey()))))
                .count();
        long asWritten = weekends.applyAsLong(none);
        if (dated.size() < FEWEST_DAYS || 50 * asWritten < dated.size()) {
            return none;
        }
        ToIntFunction<String> later = cell -> hour(cell) >= EVENING ? 1 : 0;
        ToIntFunction<String> earlier = cell -> hour(cell) >= 0 && hour(cell) < EVENING ? -1 : 0;
        for (ToIntFunction<String> shift : List.of(later, earlier)) {
            if (4 * weekends.applyAsLong(shift) < asWritten) {
                String example = dated.stream()
                        .filter(cell -> shift.applyAsInt(cell) != 0)
                        .findFirst()
                        .orElseThrow();
                problems.warning(
                        "time-zone",
                        "its stamps fall on weekends, as a change of time zone to UTC makes them, so '"
                                + Row.shorten(example) + "' is read as "
                                + date.apply(example).orElseThrow().plusDays(shift.applyAsInt(example))
                                + ", and the others likewise. Write each trading day's own date, with no time.");
                return shift;
            }
        }
        if (4 * weekends.applyAsLong(cell -> 1) < asWritten
                || 4 * weekends.applyAsLong(cell -> -1) < asWritten
                || dated.stream().anyMatch(cell -> hour(cell) >= EVENING)) {
            problems.warning(
                    "time-zone",
                    "its dates include weekends, so a change of time zone to UTC may have moved them by a day. They are read as written: check that each is the trading day's own.");
        }
        return none;
    }

    /** -1 if the cell has no time. */
    private static int hour(String cell) {
        Matcher hour = HOUR.matcher(cell);
        return hour.find()
                ? Integer.parseInt(hour.group(1)) % 24
                        + (cell.matches("(?i).*\\d ?pm\\b.*") && !hour.group(1).equals("12") ? 12 : 0)
                : -1;
    }
}
