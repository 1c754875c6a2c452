package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.product.BarrierType;
import org.pruval.product.Monitoring;
import org.pruval.product.Position;
import org.pruval.product.Products;

/** Reads a positions file. */
final class PositionsReader {
    private static final List<String> NUMBERS = List.of(
            "quantity",
            "strike",
            "years",
            "payout",
            "barrier",
            "rebate",
            "past_fixings",
            "past_average",
            "fair_value",
            "model_reserve");
    private static final List<String> DATES = List.of("expiry", "average_start");
    private static final List<String> COLUMNS = Stream.of(
                    List.of(
                            "id",
                            "underlying",
                            "product",
                            "type",
                            "barrier_type",
                            "monitoring",
                            "knocked",
                            "fixings",
                            "book",
                            "exposure",
                            "booking_model"),
                    NUMBERS,
                    DATES)
            .flatMap(List::stream)
            .toList();
    private static final Table.Kind KIND = new Table.Kind(
            "id, underlying and product",
            COLUMNS.stream().map(Names::fold).collect(Collectors.toSet()),
            Map.of(
                    "qty",
                    "quantity",
                    "expiration",
                    "expiry",
                    "maturity",
                    "expiry",
                    "expirydate",
                    "expiry",
                    "optiontype",
                    "type",
                    "tradeid",
                    "id",
                    "positionid",
                    "id",
                    "nettingset",
                    "exposure",
                    "strikeprice",
                    "strike"));

    /** @param readable false if a cell was wrong, so that checking the terms would only repeat the complaint */
    record Entry(int row, Position position, boolean readable) {}

    private PositionsReader() {}

    static List<Entry> read(InputFile file, TableFormat format, Problems all) {
        List<Entry> entries = new ArrayList<>();
        List<Row> rows = rows(file, List.of("id", "underlying", "product"), format, all);
        for (Row row : rows) {
            if (isTotal(row)) {
                row.problems.warning("totals-row", "this row is a total, not a position, and is skipped.");
                continue;
            }
            Position position = position(row, true);
            entries.add(new Entry(row.number(), position, !row.problems.failed()));
        }
        List<Entry> blank = entries.stream()
                .filter(entry -> entry.readable() && entry.position().quantity() == null)
                .toList();
        if (!blank.isEmpty() && rows.get(0).has("quantity")) {
            all.at(file.name(), blank.get(0).row())
                    .warning(
                            "blank-quantity",
                            "quantity is blank in " + Text.count(blank.size(), "row")
                                    + ", starting here, and is taken as 1.");
        }
        return entries;
    }

    /** The rows of a table of products; none if its header is wrong. A required column that a position lacks holds a number. */
    static List<Row> rows(InputFile file, List<String> required, TableFormat format, Problems all) {
        Table table = Table.read(file, KIND, all).orElse(null);
        if (table == null) {
            return List.of();
        }
        List<String> extra =
                required.stream().filter(name -> !COLUMNS.contains(name)).toList();
        reportUnknownColumns(table, extra);
        if (!table.require(required.toArray(String[]::new)) || !table.unique(COLUMNS) || !table.unique(extra)) {
            return List.of();
        }
        int before = all.errorCount();
        List<Row> rows =
                table.rows(Stream.concat(NUMBERS.stream(), extra.stream()).toList(), DATES, format);
        if (rows.isEmpty() && all.errorCount() == before) {
            table.atHeader().error("no-rows", "there is nothing under the header. Add a row for each product.");
        }
        return rows;
    }

    /** A misspelt optional column would silently turn into its default, so a near miss is an error. */
    private static void reportUnknownColumns(Table table, List<String> extra) {
        List<String> absent = COLUMNS.stream().filter(name -> !table.has(name)).toList();
        for (int column = 0; column < table.names().size(); column++) {
            String name = table.names().get(column);
            String heading = Row.shorten(table.heading(column));
            if (name.isEmpty() || KIND.columns().contains(name) || extra.contains(name)) {
                continue;
            }
            Names.nearest(name, absent)
                    .filter(near -> near.charAt(0) == name.charAt(0))
                    .or(() -> absent.stream()
                            .filter(known -> known.length() > 4 && name.startsWith(Names.fold(known)))
                            .findFirst())
                    .ifPresentOrElse(
                            near -> table.atHeader()
                                    .error(
                                            "unknown-column",
                                            "unknown column '" + heading + "'. Did you mean '" + near
                                                    + "'? If not, rename or remove it."),
                            () -> table.atHeader()
                                    .warning(
                                            "unknown-column",
                                            "the column '" + heading + "' is not known and is ignored."));
        }
    }

    private static boolean isTotal(Row row) {
        String label = row.line().cells().stream()
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
        return label.matches("(?i)(grand |sub)?(totals?|sum):?")
                && (row.text("product") == null || row.text("underlying") == null)
                && row.text("type") == null;
    }

    /** @param held false for a quote, whose underlying is its file's */
    static Position position(Row row, boolean held) {
        return new Position(
                required(row, "id", "a name that no other position has"),
                held ? required(row, "underlying", "one of the run file's underlyings") : null,
                required(row, "product", "one of " + String.join(", ", Products.names())),
                row.decimal("quantity"),
                row.optionType(),
                row.decimal("strike"),
                row.date("expiry"),
                row.decimal("years"),
                row.decimal("payout"),
                row.decimal("barrier"),
                row.choice("barrier_type", BarrierType.class, name -> name.replace("and", "")),
                row.choice("monitoring", Monitoring.class, name -> name),
                row.decimal("rebate"),
                row.yesNo("knocked"),
                row.text("fixings"),
                row.date("average_start"),
                row.whole("past_fixings"),
                row.decimal("past_average"),
                row.text("book"),
                row.text("exposure"),
                row.decimal("fair_value"),
                Optional.ofNullable(row.text("booking_model"))
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .orElse(null),
                row.decimal("model_reserve"));
    }

    private static String required(Row row, String column, String fix) {
        String text = row.text(column);
        if (text == null) {
            row.problems.error("missing-value", column + " is missing. Give " + fix + ".");
        }
        return requireNonNullElse(text, "");
    }
}
