package org.pruval.base;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers in messages, the same in every locale. */
public final class Text {
    private Text() {}

    @FormatMethod
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Up to six significant digits, without an exponent. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    /** "1 position", "2 positions". */
    public static String count(long count, String noun) {
        return (Math.abs(count) < 1000 ? Long.toString(count) : format("%,d", count)) + " " + noun
                + (count == 1 ? "" : "s");
    }

    /** The first four, and how many more there are. */
    public static String some(Collection<?> items) {
        return items.stream().limit(4).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > 4 ? format(" and %,d more", items.size() - 4) : "");
    }
}
