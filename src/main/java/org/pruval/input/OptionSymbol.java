package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an exchange's symbol says of an option. Only the old form is read for its strike. */
record OptionSymbol(
        String root, @Nullable Double strike, @Nullable LocalDate expiry) {
    /** The OCC's, such as SPXW190531C01000000. */
    private static final Pattern OCC = Pattern.compile("([A-Z]+\\d?) *(\\d\\d)(\\d\\d)(\\d\\d)[CP]\\d+");

    /** Cboe's until 2018, such as "11 Jan 1075.00 (SPXW1128A1075-E)": year, day, and a letter for the month and type. */
    private static final Pattern OLD = Pattern.compile(
            "\\d{2,4} \\w{3} (\\d{1,9}(?:\\.\\d+)?) \\(([A-Z]+\\d?)(\\d\\d)(\\d\\d)([A-X])[\\d.]+(?:-\\w+)?\\)");

    static OptionSymbol of(@Nullable String text) {
        Matcher occ = OCC.matcher(requireNonNullElse(text, ""));
        Matcher old = OLD.matcher(requireNonNullElse(text, ""));
        if (!old.matches()) {
            return occ.matches()
                    ? new OptionSymbol(
                            occ.group(1), null, date(occ.group(2), Integer.parseInt(occ.group(3)), occ.group(4)))
                    : new OptionSymbol("", null, null);
        }
        return new OptionSymbol(
                old.group(2),
                Double.valueOf(old.group(1)),
                date(old.group(3), (old.group(5).charAt(0) - 'A') % 12 + 1, old.group(4)));
    }

    private static @Nullable LocalDate date(String year, int month, String day) {
        return Dates.unambiguous("20" + year + "-" + month + "-" + day).orElse(null);
    }
}
