package org.pruval.input.position;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.input.InputFile;
import org.pruval.input.note.TermSheets;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.product.Position;
import org.pruval.product.ProductType;
import org.pruval.product.Products;
import org.pruval.product.Term;
import org.pruval.product.note.NoteHolding;
import org.pruval.prudent.Owner;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.accounts.Booking.Treatment;
import org.pruval.spool.Spool;

/** Reads a positions file. */
public final class PositionsReader {
    private static final List<String> NUMBERS =
            Columns.join(List.of("quantity", "fair_value", "model_reserve"), TermColumns.NUMBERS);
    private static final List<String> OTHERS =
            Columns.join(List.of("underlying", "book", "exposure", "booking_model"), TermColumns.ALL);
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
            Columns.join(NUMBERS, Columns.join(BookingColumns.NUMBERS, SecurityColumns.NUMBERS)),
            TermColumns.DATES,
            Columns.join(OTHERS, Columns.join(BookingColumns.SCOPE, BookingColumns.OTHERS)),
            SYNONYMS,
            Stream.of(TermColumns.ADDED, List.of("derivative"), SecurityColumns.ALL, OwnerColumns.ALL)
                    .flatMap(List::stream)
                    .toList());

    /** The same terms, with a price in place of the holding. */
    static final Columns QUOTES = new Columns(
            List.of("id", "product"),
            Columns.join(NUMBERS, Columns.join(List.of("bid", "ask"), ExoticsReader.CONSENSUS)),
            TermColumns.DATES,
            OTHERS,
            SYNONYMS,
            Columns.join(TermColumns.ADDED, ExoticsReader.CONSENSUS));

    /**
     * @param readable false if a cell was wrong, so that checking the terms would only repeat the complaint
     * @param nominal the column notional, whatever the product
     * @param security present if it is to be assessed by price
     */
    public record Entry(
            int row,
            Position position,
            Booking booking,
            boolean readable,
            String currency,
            @Nullable Double nominal,
            SecurityColumns.@Nullable Written security) {
        public boolean modelled() {
            return booking.treatment() == Treatment.MODELS;
        }
    }

    private PositionsReader() {}

    public static List<Entry> read(InputFile file, RunFiles files) {
        List<Row> rows = POSITIONS.spooledRows(file, files.run.tables(), files.problems);
        List<Entry> entries = rows.stream().map(row -> entry(row, files)).collect(Spool.collector());
        List<Entry> blank = Views.where(
                entries,
                entry ->
                        entry.readable() && entry.modelled() && entry.position().quantity() == null);
        if (!blank.isEmpty() && rows.get(0).has("quantity")) {
            files.problems
                    .at(file.name(), blank.get(0).row())
                    .warning(
                            "blank-quantity",
                            "quantity is blank in " + Text.count(blank.size(), "row")
                                    + ", starting here, and is taken as 1.");
        }
        if (files.run.bank().prices() == null) {
            rows.stream()
                    .filter(row -> row.text("instrument") != null && row.text("price") != null)
                    .findFirst()
                    .ifPresent(
                            row -> row.problems.warning(
                                    "no-prices",
                                    "positions from here on name an instrument and its price, but the run file has no bank.prices, so none is assessed by price. Name that file."));
        }
        if (files.run.entities() == null) {
            rows.stream()
                    .filter(row -> row.text("group_counterparty") != null
                            || (row.text("entity") != null
                                    && !Objects.equals(
                                            row.text("entity"), rows.get(0).text("entity"))))
                    .findFirst()
                    .ifPresent(
                            row -> row.problems.warning(
                                    "no-entities",
                                    "the positions name several entities, but the run file has none, so they are taken as one institution's. List them under entities."));
        }
        return entries;
    }

    private static boolean namesTermSheet(Row row) {
        return Products.nearest(requireNonNullElse(row.text("product"), ""))
                        .filter(type -> type.name().equals(NoteHolding.PRODUCT))
                        .isPresent()
                && row.text("term_sheet") != null;
    }

    /** A note is on the underlyings of its term sheet. Empty if that cannot be had, which is reported. */
    private static Optional<TermSheets.Sheet> termSheet(Row row, Position position, RunFiles files) {
        files.termSheets()
                .missing(requireNonNull(TermSheets.nameOf(position)))
                .ifPresent(why -> row.problems.error("unknown-term-sheet", position.id() + ": " + why));
        Optional<TermSheets.Sheet> sheet =
                files.run.valuation() ? files.termSheets().of(position) : Optional.empty();
        String given = position.underlying();
        sheet.map(TermSheets.Sheet::terms)
                .filter(terms -> given != null
                        && !terms.underlyings().contains(given)
                        && !Set.copyOf(Arrays.asList(given.split(" *[/+,;] *", -1)))
                                .equals(terms.initial().keySet()))
                .ifPresent(terms -> row.problems.error(
                        "conflicting-terms",
                        position.id() + ": its underlying is " + given + ", but its term sheet is on " + terms.label()
                                + ". Clear the cell, or correct the term sheet."));
        return sheet;
    }

    private static Entry entry(Row row, RunFiles files) {
        Treatment treatment = BookingColumns.treatment(row);
        boolean modelled = treatment == Treatment.MODELS;
        boolean mayFallBack = row.text("fair_value") != null && row.text("unrealised_profit") != null;
        boolean needsUnderlying = modelled
                && !namesTermSheet(row)
                && (!mayFallBack || ofFirstRelease(requireNonNullElse(row.text("product"), "")));
        Position read = position(row, needsUnderlying, modelled);
        Optional<String> obstacle = modelled && mayFallBack && read.fairValue() != null
                ? unknown(read).or(() -> laterFault(read, files))
                : Optional.empty();
        Position position = obstacle.isEmpty() || row.problems.failed() ? read : position(row, needsUnderlying, false);
        String marketCurrency = Optional.ofNullable(files.run.underlyings().get(position.underlying()))
                .map(files.run::currencyOf)
                .orElse(null);
        if (obstacle.isEmpty() && TermSheets.nameOf(position) != null) {
            TermSheets.Sheet sheet = termSheet(row, position, files).orElse(null);
            marketCurrency = sheet == null ? marketCurrency : sheet.currency();
            position = sheet == null ? position : position.on(sheet.terms().label());
        }
        if (obstacle.isPresent()) {
            treatment = Treatment.FALL_BACK;

            row.problems
                    .about(position.id())
                    .warning("fall-back", obstacle.get() + ", so it goes to the fall-back of Article 7.");
        }
        Owner owner = OwnerColumns.ofPosition(row, position, files.run);
        SecurityColumns.Written security =
                treatment == Treatment.EXTERNAL ? SecurityColumns.read(row, position, files.run) : null;
        if (treatment == Treatment.MODELS) {
            position = OwnerColumns.inOwnExposure(position, owner);
            owner = owner.named(position.exposureId());
        } else if (security != null) {
            position = position.with(position.exposure(), security.fairValue());
        }
        Booking booking = BookingColumns.booking(row, position, treatment, owner, security, marketCurrency, files.run);
        Double nominal = row.problems.failed() ? null : row.decimal("notional");
        if (treatment == Treatment.MODELS && unknown(position).isEmpty()) {
            TermColumns.refuseIgnored(row, position);
            if (nominal != null
                    && nominal != 0
                    && !position.sizedByNotional()
                    && position.quantity() == null
                    && booking.unrealisedProfit() == null) {
                row.problems.error(
                        "conflicting-terms",
                        position.id() + ": notional does not size the product " + position.productName()
                                + ". Give quantity, in units of the underlying.");
            }
        }
        return new Entry(
                row.number(),
                position,
                booking,
                !row.problems.failed(),
                BookingColumns.currency(row, marketCurrency, files.run),
                nominal,
                security);
    }

    /**
     * Why the row is of no product that the models price. A near miss counts as one, so that a misspelt product is an error
     * and not a position for the fall-back. A product that came after the first release needs one of its own columns too.
     */
    public static Optional<String> unknown(Position position) {
        ProductType type = Products.nearest(position.product()).orElse(null);
        if (type == null) {
            return Optional.of("no model prices the product '" + position.product() + "'");
        }
        List<Term> later = type.terms().values().stream()
                .filter(Products::marksLaterProduct)
                .toList();
        return Products.inFirstRelease(type)
                        || later.stream().anyMatch(term -> position.terms().containsKey(term.name()))
                ? Optional.empty()
                : Optional.of("it has none of the columns of the product " + type.name() + " ("
                        + later.stream().map(Term::column).collect(Collectors.joining(", ")) + ")");
    }

    private static boolean ofFirstRelease(String product) {
        return Products.nearest(product).filter(Products::inFirstRelease).isPresent();
    }

    /** The first release sent a later product's row to the fall-back. It stays there unless the models can take it. */
    private static Optional<String> laterFault(Position position, RunFiles files) {
        if (ofFirstRelease(position.product())) {
            return Optional.empty();
        }
        String sheet = TermSheets.nameOf(position);
        if (sheet != null) {
            return files.termSheets().missing(sheet).map(why -> "the run has no term sheet '" + sheet + "'");
        }
        Problems trial = new Problems();
        RunFile.Underlying underlying = files.run.underlyings().get(position.underlying());
        if (underlying == null || !underlying.hasMarket()) {
            return Optional.of("it names no underlying for which the run has a market");
        }
        return Products.check(
                                position,
                                files.run.valuationDate(),
                                files.calendar(position.underlying()),
                                files.validator,
                                trial)
                        .isPresent()
                ? Optional.empty()
                : Optional.of("the models cannot take its terms ("
                        + trial.all().get(0).message().substring(position.id().length() + 2) + ")");
    }

    /**
     * @param held false where it needs no underlying: a quote, or a position that is valued elsewhere
     * @param priced false leaves out the columns that came after the first release
     */
    static Position position(Row row, boolean held, boolean priced) {
        String name = requireNonNullElse(row.text("product"), "");
        Set<String> own = (priced ? Products.nearest(name) : Products.find(name).filter(Products::inFirstRelease))
                .map(type -> type.terms().values().stream()
                        .filter(term -> priced || Products.inFirstRelease(term))
                        .map(Term::name)
                        .collect(Collectors.toSet()))
                .orElse(Set.of());
        return new Position(
                row.required("id", "a name that no other position has"),
                held ? row.required("underlying", "one of the run file's underlyings") : row.text("underlying"),
                name.isEmpty() ? row.required("product", "one of " + String.join(", ", Products.names())) : name,
                row.decimal("quantity"),
                TermColumns.read(row, own),
                row.text("book"),
                row.text("exposure"),
                row.decimal("fair_value"),
                Optional.ofNullable(row.text("booking_model"))
                        .map(model -> model.toLowerCase(Locale.ROOT))
                        .orElse(null),
                row.decimal("model_reserve"));
    }
}
