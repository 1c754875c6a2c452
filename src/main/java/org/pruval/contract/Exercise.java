package org.pruval.contract;

import org.jspecify.annotations.Nullable;

public enum Exercise {
    EUROPEAN,
    AMERICAN;

    /** From its name or its first letter, in either case; null for any other text. */
    public static @Nullable Exercise named(String text) {
        if (text.matches("(?i)a(merican)?")) {
            return AMERICAN;
        }
        return text.matches("(?i)e(uropean)?") ? EUROPEAN : null;
    }
}
