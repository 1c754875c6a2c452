package org.pruval.report.table;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.result.Figures;
import org.pruval.result.PositionResult;
import org.pruval.result.Result;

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

    private static final String FLAG = "\" *\"";

    public static Format number(int decimals) {
        return new Format("#,##0" + (decimals > 0 ? "." + "0".repeat(decimals) : ""), decimals, Kind.NUMBER);
    }

    /** Whole units for a bank's book; decimals for a study of a few options. */
    public static Format money(Result result) {
        return result.otherPositions().isEmpty()
                ? money(result.positions().stream().map(PositionResult::figures))
                : money(result.threshold().base());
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
        if (kind != Kind.NUMBER && kind != Kind.PERCENT) {
            return Math.rint(value) == value ? Text.format("%.0f", value) : Text.number(value);
        }
        String digits = String.format(Locale.ROOT, "%,." + decimals + "f", kind == Kind.PERCENT ? 100 * value : value);
        return (digits.matches("-[0.]+") ? digits.substring(1) : digits)
                + (kind == Kind.PERCENT ? "%" : "")
                + (excel.endsWith(FLAG) ? " *" : "");
    }
}
