package org.pruval.input.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pruval.base.Names;

/** Lengths of time as rates are headed: 6M, "3 Mo", 10Y, and the codes of FRED and of the Federal Reserve's H.15. */
public final class Tenors {
    private static final Pattern PLAIN =
            Pattern.compile("(\\d+(?:[.,]\\d+)?)(d|days?|w|wks?|weeks?|m|mos?|months?|y|yrs?|years?)");
    private static final Pattern YEARS =
            Pattern.compile("(?:dswp|dgs|rifldiy|riflgfcy|icerates\\w+?)([1-9]\\d?|0[1-9])(?:y|n\\.b)?");
    private static final Pattern MONTHS =
            Pattern.compile("(?:ded|dgs|dtb|rilspdepm|riflgfcm|usd)([1-9]\\d?|0[1-9])(?:mo|mtd156n|n\\.b)?");

    private Tenors() {}

    public static Optional<Double> years(String heading) {
        String name = Names.fold(heading);
        Matcher plain = PLAIN.matcher(name);
        if (plain.matches()) {
            double count = Double.parseDouble(plain.group(1).replace(',', '.'));
            return Optional.of(
                            switch (plain.group(2).charAt(0)) {
                                case 'd' -> count / 365;
                                case 'w' -> 7 * count / 365;
                                case 'm' -> count / 12;
                                default -> count;
                            })
                    .filter(years -> years > 0 && years <= 100);
        }
        Matcher years = YEARS.matcher(name);
        Matcher months = MONTHS.matcher(name);
        return years.matches()
                ? Optional.of(Double.valueOf(years.group(1)))
                : months.matches() ? Optional.of(Double.parseDouble(months.group(1)) / 12) : Optional.empty();
    }
}
