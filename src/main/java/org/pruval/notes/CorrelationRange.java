package org.pruval.notes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the correlation of two underlyings' five-day returns.
 *
 * @param windows the estimates from their histories, if both have one
 * @param spread between its bid and its ask, for the cost of closing out
 */
public record CorrelationRange(
        String first,
        String second,
        double value,
        double low,
        double high,
        Origin origin,
        List<Window> windows,
        @Nullable Double spread) {
    /** Of its range. */
    public enum Origin {
        RUN_FILE,
        HISTORY,
        /** The bank's inputs price it, so it is charged as price uncertainty and has no range here. */
        BANK_INPUTS,
        NONE
    }

    public record Window(double years, double correlation) {}

    /** Its name among the bank's inputs. The two are in the order of their names. */
    public static String input(String first, String second) {
        return first + "/" + second + " correlation";
    }

    public String input() {
        return input(first, second);
    }

    public CorrelationRange within(double otherLow, double otherHigh, Origin otherOrigin) {
        return new CorrelationRange(first, second, value, otherLow, otherHigh, otherOrigin, windows, spread);
    }

    /** At a place from -1, its low end, through 0, its value, to 1. */
    public static double at(double place, double low, double value, double high) {
        return value + place * (place < 0 ? value - low : high - value);
    }
}
