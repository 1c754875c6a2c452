package org.pruval.report.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.result.Figures;
import org.pruval.result.Result;
import org.pruval.result.marketrisk.MarketRiskResult;

/** How a column's cells are shown, in words and in Excel. */
public record Format(String excel, int decimals, Kind kind) {
    public enum Kind {
        TEXT,
        NUMBER,
        PERCENT,
        /** As many digits as it needs, up to six. */
        FREE,
        DATE
    }

    public static final Format TEXT = new Format("@", 0, Kind.TEXT);
    public static final Format DATE = new Format("yyyy-mm-dd", 0, Kind.DATE);
    public static final Format FREE = new Format("General", 0, Kind.FREE);
    public static final Format COUNT = number(0);
    public static final Format PRICE = number(2);
    public static final Format YEARS = number(3);
    public static final Format PERCENT = new Format("0.00%", 2, Kind.PERCENT);

    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final String FLAG = "\" *\"";

    public static Format number(int decimals) {
        return new Format("#,##0" + (decimals > 0 ? "." + "0".repeat(decimals) : ""), decimals, Kind.NUMBER);
    }

    /** Whole units for a bank's book; decimals for a study of a few options. */
    public static Format money(Result result) {
        return result.otherPositions().isEmpty()
                ? money(result.largestFairValue())
                : money(result.threshold().base());
    }

    public static Format money(MarketRiskResult risk) {
        return money(risk.measures().stream()
                .flatMap(measure -> measure.contributions().stream())
                .mapToDouble(each -> Math.abs(each.value()))
                .max()
                .orElse(0));
    }

    public static Format money(Stream<Figures> figures) {
        return money(figures.map(Figures::fairValue)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0));
    }

    public static Format money(double largest) {
        return number(largest >= 100_000 ? 0 : largest >= 1000 ? 2 : 4);
    }

    /** The same, with a star after the number. */
    public Format flagged() {
        return new Format(excel + FLAG, decimals, kind);
    }

    public boolean numeric() {
        return kind != Kind.TEXT && kind != Kind.DATE;
    }

    public String text(@Nullable Object cell) {
        if (cell instanceof Table.Formula formula) {
            return text(formula.value());
        }
        if (cell instanceof Table.Styled styled) {
            return styled.format().text(styled.value());
        }
        if (!(cell instanceof Number number)) {
            return cell == null
                    ? ""
                    : cell instanceof Boolean yes
                            ? (yes ? "yes" : "no")
                            : cell instanceof Enum<?> name ? Names.of(name) : cell.toString();
        }
        double value = number.doubleValue();
        if (kind == Kind.DATE) {
            return DAY_ZERO.plusDays(Math.round(value)).toString();
        }
        if (kind != Kind.NUMBER && kind != Kind.PERCENT) {
            return Math.rint(value) == value ? rounded(value, 0) : Text.number(value);
        }
        StringBuilder digits = new StringBuilder(rounded(kind == Kind.PERCENT ? 100 * value : value, decimals));
        int first = digits.charAt(0) == '-' ? 1 : 0;
        for (int at = digits.length() - (decimals > 0 ? decimals + 1 : 0) - 3;
                at > first && Double.isFinite(value);
                at -= 3) {
            digits.insert(at, ',');
        }
        return digits + (kind == Kind.PERCENT ? "%" : "") + (excel.endsWith(FLAG) ? " *" : "");
    }

    /** As String.format rounds, but with no minus before a zero, and many times quicker. */
    private static String rounded(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : Double.toString(value);
    }

    /** A date as the number that a spreadsheet holds, and that {@link #DATE} shows as that date. */
    public static double serial(LocalDate date) {
        return (double) ChronoUnit.DAYS.between(DAY_ZERO, date);
    }
}
