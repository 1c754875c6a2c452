package org.pruval.input.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pruval.input.table.TableFormat.DateOrder;

/** Dates as people write them. A time of day is ignored, unless {@link Midnights} asks for it. */
public final class Dates {
    private static final Pattern TIME = Pattern.compile("[T ]\\d{1,2}:\\d\\d.*$");
    private static final Pattern WEEKDAY = Pattern.compile("^(?i)(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
    private static final Pattern COMPACT = Pattern.compile("^(\\d{8})[.,]0*$");
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]0*)?");
    private static final Pattern FOUR_DIGITS = Pattern.compile("\\d{4}");
    private static final Pattern SLASHED = Pattern.compile("(\\d{1,2})[/-](\\d{1,2})[/-](\\d{4}|\\d\\d)");
    private static final Pattern IN_NAME = Pattern.compile(
            "(?<!\\d)(?:((?:19|20)\\d\\d)[-_.]?(\\d\\d)[-_.]?(\\d\\d)|(\\d\\d?-?[A-Za-z]{3}-?20\\d\\d))(?!\\d)");
    private static final List<DateTimeFormatter> SPELLINGS = Stream.of(
                    "uuuu-M-d",
                    "uuuu/M/d",
                    "uuuu.M.d",
                    "uuuuMMdd",
                    "d.M.uuuu",
                    "d.M.uu",
                    "d-MMM-uuuu",
                    "d-MMM-uu",
                    "d MMM uuuu",
                    "d MMM uu",
                    "d MMMM uuuu",
                    "dMMMuuuu",
                    "MMM d uuuu",
                    "MMM d, uuuu",
                    "MMMM d uuuu",
                    "MMMM d, uuuu")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();
    /** Day 0 of Excel's serial dates, for those after February 1900. */
    private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

    private Dates() {}

    /** The spellings that have one reading. */
    public static Optional<LocalDate> unambiguous(String cell) {
        String text = WEEKDAY.matcher(TIME.matcher(cell).replaceFirst("")).replaceFirst("");
        // A data frame writes a column of whole numbers with a point.
        text = COMPACT.matcher(text).replaceFirst("$1");
        if (SERIAL.matcher(text).matches()) {
            return Optional.of(EXCEL_EPOCH.plusDays(Long.parseLong(text.substring(0, 5))));
        }
        for (DateTimeFormatter spelling : SPELLINGS) {
            try {
                return Optional.of(LocalDate.parse(text, spelling));
            } catch (DateTimeParseException otherSpelling) {
                // Try the next.
            }
        }
        return Optional.empty();
    }

    public static Optional<LocalDate> parse(String cell, DateOrder order) {
        Matcher slashed = SLASHED.matcher(TIME.matcher(cell).replaceFirst(""));
        if (!slashed.matches()) {
            return unambiguous(cell);
        }
        int year = Integer.parseInt(slashed.group(3));
        int dayGroup = order == DateOrder.DAY_FIRST ? 1 : 2;
        try {
            return Optional.of(LocalDate.of(
                    year < 100 ? year + (year < 80 ? 2000 : 1900) : year,
                    Integer.parseInt(slashed.group(3 - dayGroup)),
                    Integer.parseInt(slashed.group(dayGroup))));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** A day that has been observed, whose year of two digits is 50 or more, lies in the last century. */
    static LocalDate observed(String cell, LocalDate parsed) {
        return parsed.getYear() >= 2050 && !FOUR_DIGITS.matcher(cell).find() ? parsed.minusYears(100) : parsed;
    }

    /** The first in a file's name, such as 2019-05-31, 20190531 or 27-Jun-2024. */
    public static Optional<LocalDate> inName(String path) {
        Matcher date = IN_NAME.matcher(path.replaceAll(".*[/\\\\]", ""));
        return !date.find()
                ? Optional.empty()
                : unambiguous(
                        date.group(1) == null
                                ? date.group(4)
                                : date.group(1) + "-" + date.group(2) + "-" + date.group(3));
    }

    public static boolean swapped(LocalDate a, LocalDate b) {
        return !a.equals(b)
                && a.getYear() == b.getYear()
                && a.getDayOfMonth() == b.getMonthValue()
                && a.getMonthValue() == b.getDayOfMonth();
    }

    /**
     * Excel, given dates in the other order than its own, swaps day and month where it can, and leaves the rest as text.
     * Returns the dates that it would have swapped, if these cells look like that.
     */
    static List<String> swappedByExcel(List<String> cells) {
        List<String> converted = cells.stream()
                .filter(cell -> cell.matches("\\d{4}-\\d\\d-\\d\\d(T.*)?"))
                .map(cell -> cell.substring(0, 10))
                .distinct()
                .toList();
        List<String> texts =
                cells.stream().filter(cell -> SLASHED.matcher(cell).lookingAt()).toList();
        return !texts.isEmpty()
                        && texts.stream().allMatch(cell -> evidence(cell).isPresent())
                        && converted.stream().allMatch(cell -> Integer.parseInt(cell.substring(8)) <= 12)
                ? converted.stream()
                        .filter(cell -> !cell.substring(8).equals(cell.substring(5, 7)))
                        .toList()
                : List.of();
    }

    /** The one order in which this cell is a date, as for 31/05/2019 but not for 03/04/2020. */
    public static Optional<DateOrder> evidence(String cell) {
        if (!SLASHED.matcher(cell).lookingAt()) {
            return Optional.empty();
        }
        boolean dayFirst = parse(cell, DateOrder.DAY_FIRST).isPresent();
        return dayFirst == parse(cell, DateOrder.MONTH_FIRST).isPresent()
                ? Optional.empty()
                : Optional.of(dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    }
}
