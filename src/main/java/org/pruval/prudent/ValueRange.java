package org.pruval.prudent;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** The bank's own range for a value. The fair value stands in for a point that it leaves out. */
public record ValueRange(
        double fair,
        double prudent,
        @Nullable Double expected,
        @Nullable Double upside) {
    double gap() {
        return fair - prudent;
    }

    double expectedOverPrudent() {
        return requireNonNullElse(expected, fair) - prudent;
    }

    double upsideOverFair() {
        return requireNonNullElse(upside, fair) - fair;
    }

    String fingerprint() {
        return Part.fingerprint(fair, prudent, requireNonNullElse(expected, fair));
    }

    /**
     * False if it has none, or one above its upside value; or, with no upside, one over twice its fair value and far
     * beyond its gap, as a zero too many makes it.
     */
    boolean holdsExpectedValue() {
        double room = upside != null ? upsideOverFair() + 0.005 : Math.max(Math.abs(fair), 5 * gap());
        return expected != null && !(expectedOverPrudent() - gap() > room);
    }
}
