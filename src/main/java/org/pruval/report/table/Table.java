package org.pruval.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.base.Views;

/**
 * The one table behind the PDF, the workbook and the terminal. A cell is text, a number, a date, a flag, an enum, a
 * {@link Formula}, a {@link Styled} value or null.
 *
 * @param name short enough for a sheet
 * @param note the units and signs
 */
public record Table(String name, String note, List<Column> columns, List<List<@Nullable Object>> rows) {

    /** A cell that a template does not ask for. */
    public static final Styled GREYED = new Styled("", Format.TEXT);

    /** In rows. */
    public static final int LONG = 5000;

    /** With more rows than this, a table points to what it would otherwise spell out. */
    public static final int VERY_LONG = 20_000;

    public record Column(String header, Format format) {}

    /**
     * A figure of result.json, with the way a spreadsheet gets it: {@code {Header}} is that column's cell in the same
     * row, and {@code {Sheet!Header}} a whole column.
     */
    public record Formula(String expression, double value) {}

    /** A cell whose format is not its column's. */
    public record Styled(Object value, Format format) {}

    public static <T> Builder<T> of(String name, String note, List<T> items) {
        return new Builder<>(name, note, items);
    }

    /** Only these columns, for a page that is narrower than a sheet. */
    public Table only(Predicate<String> header) {
        int[] kept = IntStream.range(0, columns.size())
                .filter(i -> header.test(columns.get(i).header()))
                .toArray();
        return new Table(
                name,
                note,
                Arrays.stream(kept).mapToObj(columns::get).toList(),
                heldIfShort(Views.mapped(
                        rows,
                        row -> Arrays.stream(kept)
                                .<@Nullable Object>mapToObj(row::get)
                                .toList())));
    }

    /** A long table makes each row when it is asked for, so that it is never held whole. */
    private static List<List<@Nullable Object>> heldIfShort(List<List<@Nullable Object>> rows) {
        return rows.size() > LONG ? rows : List.copyOf(rows);
    }

    public Table only(String... headers) {
        return only(List.of(headers)::contains);
    }

    public Table without(String... headers) {
        return only(header -> !List.of(headers).contains(header));
    }

    public Table withNote(String other) {
        return new Table(name, other, columns, rows);
    }

    public Table where(Predicate<List<@Nullable Object>> row) {
        return new Table(name, note, columns, heldIfShort(Views.where(rows, row)));
    }

    /** Without the columns that have nothing to show. */
    public Table filled() {
        List<String> headers = IntStream.range(0, columns.size())
                .filter(column ->
                        rows.stream().anyMatch(row -> !text(row, column).isEmpty()))
                .mapToObj(column -> columns.get(column).header())
                .toList();
        return only(headers::contains);
    }

    /** Whether the row adds up others, and so stands out. */
    public boolean adds(List<@Nullable Object> row) {
        return text(row, labelColumns() - 1).matches("(?i)(sub)?total\\b.*");
    }

    /** The first rows, and a note that says so. */
    public Table first(int count) {
        return rows.size() <= count
                ? this
                : new Table(
                        name,
                        Text.format(
                                        "%s The first %,d of %,d rows; the workbook has the others.",
                                        note, count, rows.size())
                                .strip(),
                        columns,
                        List.copyOf(rows.subList(0, count)));
    }

    /** The index of the row that starts with this label. */
    public int rowOf(String label) {
        return rows.stream().map(row -> row.get(0)).toList().indexOf(label);
    }

    /** How many columns name a row: a template has a number and an item. */
    public int labelColumns() {
        return columns.size() > 1 && columns.get(0).header().equals("Row") ? 2 : 1;
    }

    /** How many columns tell one row from another, and so stand on every printed page. */
    public int keyColumns() {
        return columns.size() > 1
                        && List.of("Exposure", "Name").contains(columns.get(1).header())
                        && List.of("Category", "Level").contains(columns.get(0).header())
                ? 2
                : labelColumns();
    }

    public String text(List<@Nullable Object> row, int column) {
        return columns.get(column).format().text(row.get(column));
    }

    public static final class Builder<T> {
        private final String name;
        private final String note;
        private final List<T> items;
        private final List<Column> columns = new ArrayList<>();
        private final List<Function<T, @Nullable Object>> cells = new ArrayList<>();

        private Builder(String name, String note, List<T> items) {
            this.name = name;
            this.note = note;
            this.items = items;
        }

        public Builder<T> column(String header, Format format, Cell<T> cell) {
            columns.add(new Column(header, format));
            cells.add(cell::of);
            return this;
        }

        public Builder<T> text(String header, Cell<T> cell) {
            return column(header, Format.TEXT, cell);
        }

        public Table build() {
            return new Table(
                    name,
                    note,
                    List.copyOf(columns),
                    heldIfShort(Views.mapped(
                            items,
                            item -> cells.stream()
                                    .<@Nullable Object>map(cell -> cell.apply(item))
                                    .toList())));
        }
    }

    public interface Cell<T> {
        @Nullable
        Object of(T item);
    }
}
