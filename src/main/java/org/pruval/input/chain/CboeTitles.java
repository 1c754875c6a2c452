package org.pruval.input.chain;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.Schedule;
import org.pruval.input.table.Dates;
import org.pruval.input.table.Line;
import org.pruval.input.table.Numbers;
import org.pruval.input.table.TableFormat;

/** The spot and the date in the lines above a Cboe download's header. */
final class CboeTitles {
    private static final Pattern LAST = Pattern.compile("Last: *(\\S+)");
    private static final Pattern STAMP = Pattern.compile("[A-Z][a-z]{2,8} \\d{1,2},? \\d{4}");

    private CboeTitles() {}

    /** "Last: 4500.53", or in older downloads the bare number after the name. */
    static @Nullable Double spot(List<Line> titles) {
        return Stream.concat(
                        cells(titles)
                                .map(LAST::matcher)
                                .filter(Matcher::matches)
                                .map(last -> last.group(1)),
                        titles.stream().map(line -> line.cell(1)))
                .flatMap(cell ->
                        Numbers.parse(cell, Numbers.evidence(cell).orElse(TableFormat.DecimalMark.POINT)).stream())
                .filter(spot -> spot > 0)
                .findFirst()
                .orElse(null);
    }

    /** A download made at the weekend holds Friday's quotes. */
    static @Nullable LocalDate date(List<Line> titles, LocalDate today) {
        return cells(titles)
                .map(STAMP::matcher)
                .filter(Matcher::find)
                .flatMap(stamp -> Dates.unambiguous(stamp.group()).stream())
                .map(date -> Schedule.isWeekend(date) && !date.equals(today)
                        ? date.with(TemporalAdjusters.previous(DayOfWeek.FRIDAY))
                        : date)
                .findFirst()
                .orElse(null);
    }

    private static Stream<String> cells(List<Line> titles) {
        return titles.stream().flatMap(line -> line.cells().stream());
    }
}
