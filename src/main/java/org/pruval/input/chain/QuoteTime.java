package org.pruval.input.chain;

import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell of quote_time, in a form that sorts.
 *
 * @param label the date before the clock, or the whole of a cell that has no clock
 * @param clock in seconds, less any zone's offset; a bare number such as 945 stands for itself
 */
record QuoteTime(String label, double clock) implements Comparable<QuoteTime> {
    /** The label of a bare number, whose unit is not known. */
    private static final String BARE = "0";

    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?<![\\d:])(?<hour>\\d\\d?):(?<minute>\\d+)(?::(?<second>\\d+))?(?:[.:](?<fraction>\\d*))?"
                    + "(?: ?(?<half>[ap])\\.?m\\b\\.?)?(?: ?(?:Z|(?<sign>[+-])(?<hours>\\d\\d):?(?<minutes>\\d\\d)?))?");
    private static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)?");
    private static final Pattern DATE = Pattern.compile("\\w+[-/]\\w+[-/]\\w+");

    static QuoteTime of(String cell) {
        if (NUMBER.matcher(cell).matches()) {
            return new QuoteTime(BARE, Double.parseDouble(cell.replace(',', '.')));
        }
        Matcher time = CLOCK.matcher(cell);
        if (!time.find()) {
            return new QuoteTime(cell, Double.NEGATIVE_INFINITY);
        }
        String half = time.group("half");
        double hour =
                half == null ? part(time, "hour") : part(time, "hour") % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        double offset = ("-".equals(time.group("sign")) ? -1 : 1) * (60 * part(time, "hours") + part(time, "minutes"));
        String fraction = time.group("fraction");
        return new QuoteTime(
                cell.substring(0, time.start()).replaceFirst("[T ]+$", ""),
                60 * (60 * hour + part(time, "minute") - offset)
                        + part(time, "second")
                        + (fraction == null ? 0 : Double.parseDouble("0." + fraction)));
    }

    private static double part(Matcher time, String name) {
        String digits = time.group(name);
        return digits == null ? 0 : Double.parseDouble(digits);
    }

    static boolean isClockAlone(@Nullable String cell) {
        return cell != null && CLOCK.matcher(cell).matches();
    }

    /** Times of one form can be put in order: clocks and dates, bare numbers, or texts such as 09h45 that differ only in digits. */
    String form() {
        boolean understood = Double.isFinite(clock)
                ? !label.equals(BARE)
                : DATE.matcher(label).matches();
        return understood ? "" : label.replaceAll("\\d", "0");
    }

    @Override
    public int compareTo(QuoteTime other) {
        return Comparator.comparing(QuoteTime::label)
                .thenComparingDouble(QuoteTime::clock)
                .compare(this, other);
    }
}
