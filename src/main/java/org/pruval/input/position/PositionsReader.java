package org.pruval.input.position;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Monitoring;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.product.BarrierType;
import org.pruval.product.Position;
import org.pruval.product.Product;
import org.pruval.product.Products;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.accounts.Booking.Treatment;

/** Reads a positions file. */
public final class PositionsReader {
    private static final List<String> NUMBERS = List.of(
            "quantity",
            "strike",
            "years",
            "payout",
            "barrier",
            "rebate",
            "past_fixings",
            "past_average",
            "frequency",
            "fixed_coupon",
            "cap_rate",
            "gearing",
            "floor",
            "current_coupon",
            "fair_value",
            "model_reserve");
    private static final List<String> DATES = List.of("expiry", "average_start", "fixed_until");
    private static final List<String> TEXTS = List.of(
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
            "booking_model");
    /** Terms that change a price, and that no model here knows. Filled, they are an error and not just ignored. */
    private static final List<String> UNPRICED = List.of(
            "callable_from",
            "term_sheet",
            "lower_barrier",
            "upper_barrier",
            "participation",
            "multiplier",
            "contract_size",
            "lot_size",
            "knock_in",
            "knock_out");

    private static final List<String> EXERCISE = List.of("exercise", "exercise_style", "exercise_type", "option_style");
    private static final List<String> SIDES = List.of("side", "buy_sell", "direction");
    private static final List<String> ADDED = Stream.of(EXERCISE, UNPRICED, SIDES, List.of("style"))
            .flatMap(List::stream)
            .toList();
    private static final Map<String, String> SYNONYMS = Map.of(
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
            "strike",
            "ticker",
            "underlying");
    private static final Columns POSITIONS = new Columns(
            List.of("id", "product"),
            Columns.join(NUMBERS, BookingColumns.NUMBERS),
            DATES,
            Columns.join(TEXTS, Columns.join(BookingColumns.SCOPE, BookingColumns.OTHERS)),
            SYNONYMS,
            Columns.join(ADDED, List.of("derivative")));

    /** The same terms, with a price in place of the holding. */
    static final Columns QUOTES = new Columns(
            List.of("id", "product", "bid", "ask"),
            Columns.join(NUMBERS, List.of("bid", "ask")),
            DATES,
            TEXTS,
            SYNONYMS,
            ADDED);

    /**
     * @param readable false if a cell was wrong, so that checking the terms would only repeat the complaint
     * @param nominal the column notional, whatever the product
     */
    public record Entry(
            int row,
            Position position,
            Booking booking,
            boolean readable,
            String currency,
            @Nullable Double nominal) {
        public boolean modelled() {
            return booking.treatment() == Treatment.MODELS;
        }
    }

    private PositionsReader() {}

    public static List<Entry> read(InputFile file, RunFile run, Problems all) {
        List<Entry> entries = new ArrayList<>();
        List<Row> rows = POSITIONS.rows(file, run.tables(), all);
        for (Row row : rows) {

            Treatment treatment = BookingColumns.treatment(row);
            Position position = position(row, treatment == Treatment.MODELS);
            if (treatment == Treatment.MODELS
                    && !isKnown(position)
                    && position.fairValue() != null
                    && row.text("unrealised_profit") != null) {
                treatment = Treatment.FALL_BACK;
                row.problems
                        .about(position.id())
                        .warning(
                                "fall-back",
                                "no model prices the product '" + position.product()
                                        + "', so it goes to the fall-back of Article 7.");
            }
            Booking booking = BookingColumns.booking(row, position, treatment, run);
            Double nominal = row.problems.failed() ? null : row.decimal("notional");
            if (treatment == Treatment.MODELS && isKnown(position)) {
                refuseUnpricedTerms(row, position);
                if (nominal != null
                        && nominal != 0
                        && !position.onRates()
                        && position.quantity() == null
                        && booking.unrealisedProfit() == null) {
                    row.problems.error(
                            "conflicting-terms",
                            position.id() + ": notional does not size the product " + position.productName()
                                    + ". Give quantity, in units of the underlying.");
                }
            }
            entries.add(new Entry(
                    row.number(),
                    position,
                    booking,
                    !row.problems.failed(),
                    BookingColumns.currency(row, position, run),
                    nominal));
        }
        List<Entry> blank = entries.stream()
                .filter(entry ->
                        entry.readable() && entry.modelled() && entry.position().quantity() == null)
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

    /** A multiplier of 1, a zero and a no change nothing. */
    static void refuseUnpricedTerms(Row row, Position position) {
        SIDES.stream()
                .filter(column -> position.units() > 0
                        && requireNonNullElse(row.text(column), "").matches("(?i)s|sell|sold|short"))
                .forEach(
                        column -> row.problems.error(
                                "conflicting-terms",
                                position.id() + ": " + column
                                        + " says that it is sold, but its quantity is positive. A short position has a negative quantity."));
        UNPRICED.stream()
                .filter(column ->
                        !row.lacks(column) && !requireNonNull(row.text(column)).matches("(?i)[01]([.,]0*)?|false|no"))
                .forEach(
                        column -> row.problems.error(
                                "conflicting-terms",
                                position.id() + ": " + column + " does not apply to the product "
                                        + position.productName()
                                        + ", and its price would ignore it. Clear it, or set treatment to external or fall-back."));
    }

    /** A near miss counts, so that a misspelt product is an error and not a position for the fall-back. */
    public static boolean isKnown(Position position) {
        return Names.nearest(position.product(), Products.names()).isPresent();
    }

    /** @param held false where it needs no underlying: a quote, or a position that no model prices */
    static Position position(Row row, boolean held) {
        return new Position(
                row.required("id", "a name that no other position has"),
                held ? row.required("underlying", "one of the run file's underlyings") : row.text("underlying"),
                row.required("product", "one of " + String.join(", ", Products.names())),
                row.decimal("quantity"),
                row.optionType(),
                row.decimal("strike"),
                row.date("expiry"),
                row.decimal("years"),
                EXERCISE.stream()
                        .map(row::text)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseGet(
                                () -> requireNonNullElse(row.text("style"), "").matches("(?i)american|bermudan")
                                        ? row.text("style")
                                        : null),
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
                Product.ReverseFloater.NAME.equalsIgnoreCase(row.text("product")) ? row.decimal("notional") : null,
                frequency(row),
                row.decimal("fixed_coupon"),
                row.date("fixed_until"),
                row.decimal("cap_rate"),
                row.decimal("gearing"),
                row.decimal("floor"),
                row.decimal("current_coupon"),
                row.text("book"),
                row.text("exposure"),
                row.decimal("fair_value"),
                Optional.ofNullable(row.text("booking_model"))
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .orElse(null),
                row.decimal("model_reserve"));
    }

    /** In another product's row any text stands as a frequency, so that the message is about the term and not its spelling. */
    private static @Nullable Integer frequency(Row row) {
        boolean foreign = !Product.ReverseFloater.NAME.equalsIgnoreCase(row.text("product"))
                && row.text("frequency") != null
                && requireNonNull(row.text("frequency")).matches("\\p{L}.*");
        return foreign ? Integer.valueOf(1) : row.whole("frequency");
    }
}
