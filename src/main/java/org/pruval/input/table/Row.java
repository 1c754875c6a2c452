package org.pruval.input.table;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;

/** A table's row, read cell by cell. A blank cell is null; so is a wrong one, after it has been reported. */
public final class Row {
    private static final Set<String> MISSING =
            Set.of("", "-", "--", ".", "na", "n/a", "#n/a", "nan", "null", "none", "nd", "nc");

    /** CE and PE are the Indian exchanges' names. */
    private static final Map<String, String> TYPES =
            Map.of("c", "call", "ce", "call", "calls", "call", "p", "put", "pe", "put", "puts", "put");

    public final Problems problems;

    private final InputTable table;
    private final Line line;

    public Row(InputTable table, Line line) {
        this.table = table;
        this.line = line;
        this.problems = table.problems.atRow(line.number());
    }

    public static Optional<Boolean> flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "1", "1.0" -> Optional.of(true);
            case "false", "no", "n", "0", "0.0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    public static String shorten(String text) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        return line.length() <= 60 ? line : line.substring(0, 57) + "...";
    }

    public boolean has(String column) {
        return table.has(column);
    }

    public int number() {
        return line.number();
    }

    public Line line() {
        return line;
    }

    @Nullable
    public String text(String column) {
        return text(table.column(column));
    }

    /** Empty, and reported, if it is blank. */
    public String required(String column, String fix) {
        String text = text(column);
        if (text == null) {
            missing(table.column(column), column, fix);
        }
        return requireNonNullElse(text, "");
    }

    public void missing(int column, String name, String fix) {
        table.report(problems, column, String::isEmpty, "missing-value", name + " is missing. Give " + fix + ".");
    }

    /** @param wrong tells which other cells of the column are wrong in the same way */
    public void refuse(int column, Predicate<String> wrong, String fix) {
        table.report(
                problems,
                column,
                cell -> !cell.isEmpty() && wrong.test(cell),
                "bad-value",
                table.heading(column) + " is '" + shorten(line.cell(column)) + "'. " + fix);
    }

    @Nullable
    public String text(int column) {
        String cell = line.cell(column);
        return cell.isEmpty() ? null : cell;
    }

    /** Whether the cell is blank, or holds one of the marks that vendors write for a missing value. */
    public boolean lacks(int column) {
        return MISSING.contains(line.cell(column).toLowerCase(Locale.ROOT));
    }

    /** Whether the cell has a percent sign, or a workbook shows it with one. */
    public boolean isPercent(int column) {
        return line.cell(column).contains("%");
    }

    public boolean isPercent(String column) {
        return isPercent(table.column(column));
    }

    public boolean lacks(String column) {
        return lacks(table.column(column));
    }

    /** A number that must be there, and in this range; else it is reported, and the low end stands in. */
    public double between(String column, double low, double high, String fix) {
        required(column, fix);
        double value = requireNonNullElse(decimal(column), low);
        if (value < low || value > high) {
            problems.error("bad-value", column + " is " + Text.number(value) + ". Give " + fix + ".");
        }
        return value;
    }

    @Nullable
    public Double decimal(String column) {
        return decimal(table.column(column));
    }

    @Nullable
    public Double decimal(int column) {
        return parse(
                column,
                cell -> number(column, cell),
                cell -> "Give a number, with the same decimal mark as the rest of the file.");
    }

    /** Empty, and not reported, if the cell is no number. */
    public Optional<Double> number(int column) {
        return number(column, line.cell(column));
    }

    private Optional<Double> number(int column, String cell) {
        return line.numeric().get(column)
                ? Numbers.parse(cell, TableFormat.DecimalMark.POINT)
                : table.notation.number(cell, problems);
    }

    @Nullable
    public Integer whole(String column) {
        Double value = decimal(column);
        return value == null
                ? null
                : parse(
                        table.column(column),
                        cell -> number(table.column(column), cell)
                                .filter(number -> number == number.intValue())
                                .map(Double::intValue),
                        cell -> "Give a whole number.");
    }

    @Nullable
    public LocalDate date(String column) {
        return date(table.column(column));
    }

    @Nullable
    public LocalDate date(int column) {
        return parse(column, cell -> table.notation.date(cell, problems), cell -> "Give a date, such as 2019-05-31.");
    }

    @Nullable
    public Boolean yesNo(String column) {
        return parse(table.column(column), Row::flag, cell -> "Give true or false.");
    }

    public <E> @Nullable E choice(String column, Class<E> type, UnaryOperator<String> spelling) {
        return parse(
                table.column(column),
                cell -> Names.parse(type, spelling.apply(Names.fold(cell))),
                cell -> Names.suggest(cell, Names.all(type)));
    }

    @Nullable
    public OptionType optionType() {
        return choice("type", OptionType.class, name -> TYPES.getOrDefault(name, name));
    }

    private <T> @Nullable T parse(int column, Function<String, Optional<T>> parser, UnaryOperator<String> fix) {
        String cell = text(column);
        T value = cell == null ? null : parser.apply(cell).orElse(null);
        if (cell != null && value == null) {
            refuse(
                    column,
                    other -> !MISSING.contains(other.toLowerCase(Locale.ROOT))
                            && parser.apply(other).isEmpty(),
                    fix.apply(cell));
        }
        return value;
    }
}
