package org.pruval.input.chain;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.OptionType;
import org.pruval.input.table.Dates;

/** What an exchange's symbol says of an option. */
record OptionSymbol(
        String root,
        @Nullable OptionType type,
        @Nullable Double strike,
        @Nullable LocalDate expiry) {
    /** The OCC's, such as SPXW190531C01000000. Its last eight digits are the strike in thousandths. */
    private static final Pattern OCC = Pattern.compile("([A-Z]+\\d?) *(\\d\\d)(\\d\\d)(\\d\\d)([CP])(\\d+)");

    /**
     * Cboe's until 2018, such as "11 Jan 1075.00 (SPXW1128A1075-E)" or "2018 Oct 15 1700.00 (SPXW1815J1700)". In the
     * brackets: year, day, and a letter for the month and type.
     */
    private static final Pattern OLD = Pattern.compile(
            "\\d{2,4} +\\w{3} +(?:\\d\\d? +)?(\\d{1,9}(?:\\.\\d+)?) *\\(([A-Z]+\\d?)(\\d\\d)(\\d\\d)([A-X])[\\d.]+(?:-\\w+)?\\)");

    static OptionSymbol of(@Nullable String text) {
        Matcher occ = OCC.matcher(requireNonNullElse(text, ""));
        if (occ.matches()) {
            return new OptionSymbol(
                    occ.group(1),
                    occ.group(5).equals("C") ? OptionType.CALL : OptionType.PUT,
                    occ.group(6).length() == 8 ? Double.valueOf(Integer.parseInt(occ.group(6)) / 1000.0) : null,
                    date(occ.group(2), Integer.parseInt(occ.group(3)), occ.group(4)));
        }
        Matcher old = OLD.matcher(requireNonNullElse(text, ""));
        if (!old.matches()) {
            return new OptionSymbol("", null, null, null);
        }
        int letter = old.group(5).charAt(0) - 'A';
        return new OptionSymbol(
                old.group(2),
                letter < 12 ? OptionType.CALL : OptionType.PUT,
                Double.valueOf(old.group(1)),
                date(old.group(3), letter % 12 + 1, old.group(4)));
    }

    private static @Nullable LocalDate date(String year, int month, String day) {
        return Dates.unambiguous("20" + year + "-" + month + "-" + day).orElse(null);
    }
}
