package org.pruval.input.chain;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.Schedule;
import org.pruval.input.InputFile;
import org.pruval.input.table.Dates;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableFormat;
import org.pruval.market.RawQuote;

/** Reads an option chain by its shape: one option to a row, or a call and a put side by side. */
public final class ChainReader {

    private final InputTable table;
    private final LocalDate today;

    private final boolean cboe;

    private final String expiries;

    /** Of the rows that name none. */
    private @Nullable LocalDate soleExpiry;

    private ChainReader(InputTable table, LocalDate today) {
        this.table = table;
        this.today = today;
        cboe = ChainSide.isCboe(table);
        expiries = ChainColumns.expiries(table);
    }

    /**
     * Empty if anything in it is wrong.
     *
     * @param expiry of the rows that name none
     */
    public static Optional<Chain> read(
            InputFile file,
            String underlying,
            LocalDate today,
            TableFormat format,
            Map<String, String> mapping,
            @Nullable LocalDate expiry,
            Problems problems) {
        int before = problems.errorCount();
        return InputTable.read(file, ChainColumns.kind(mapping), format, problems)
                .flatMap(table -> {
                    mapping.forEach((field, heading) -> {
                        if (!table.has(field)) {
                            table.atHeader()
                                    .error(
                                            "missing-column",
                                            "there is no column '" + heading + "', which the run file gives for "
                                                    + field + ". Correct one.");
                        }
                    });
                    return problems.errorCount() > before
                            ? Optional.empty()
                            : new ChainReader(table, today).read(underlying, expiry, file.name());
                })
                .filter(chain -> problems.errorCount() == before);
    }

    /** Whether the rows can have an expiry. A date in the file's name that is still to come can be nothing else. */
    private boolean findExpiry(@Nullable LocalDate given, String fileName) {
        boolean listed = cboe || table.has("symbol") || table.has("years") || table.has(expiries);
        soleExpiry = given;
        if (given == null && !listed) {
            soleExpiry = Dates.inName(fileName).filter(today::isBefore).orElse(null);
            if (soleExpiry == null) {
                table.atHeader()
                        .error(
                                "missing-column",
                                "the column expiry is missing. Add it, or if the file holds one expiry, give that date as the underlying's expiry in the run file.");
            } else {
                table.problems.warning(
                        "assumed-expiry",
                        "it names no expiry, so " + soleExpiry
                                + " is taken from its name. Give that date as the underlying's expiry in the run file.");
            }
        }
        return listed || soleExpiry != null;
    }

    private Optional<Chain> read(String underlying, @Nullable LocalDate expiry, String fileName) {
        if (VolatilityMatrix.isHeader(table.names())) {
            return Optional.of(new Chain(List.of(), null, null, Map.of(), null, new VolatilityMatrix(table)));
        }
        ChainColumns.reportUnknown(table);
        List<ChainSide> sides = ChainSide.of(table, ChainColumns.strikes(table));
        if (!findExpiry(expiry, fileName) || sides.isEmpty()) {
            return Optional.empty();
        }
        if (cboe) {
            table.assume(TableFormat.DateOrder.MONTH_FIRST);
        }
        if (sides.get(0).symbol() >= 0) {
            table.datesAreChecked(expiries);
        }
        List<Row> rows = ofUnderlying(table.rows(ChainColumns.NUMBERS, ChainColumns.DATES), underlying);
        Snapshot snapshot = new Snapshot(rows, table.first("quote_date", "quote_time"), today);
        snapshot.report(table.problems);
        QuoteRows read = new QuoteRows(table, sides, today, soleExpiry);
        ContractMarks marks = new ContractMarks(underlying, rows, read.series(rows));
        List<Double> spots = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (snapshot.holds(i)) {
                spot(rows.get(i)).ifPresent(spots::add);
            }
            if (snapshot.holds(i) || !snapshot.isOneOfMany()) {
                read.add(rows.get(i), marks, !snapshot.holds(i));
            }
        }
        if (expiry != null) {
            checkExpiry(expiry, read.quotes);
        }
        read.checkVolatilities(rows);
        return Optional.of(new Chain(
                read.quotes,
                medianSpot(spots),
                snapshot.date != null ? snapshot.date : impliedDate(rows),
                read.volumes,
                marks.usualStyle,
                null));
    }

    private void checkExpiry(LocalDate given, List<RawQuote> quotes) {
        if (!quotes.isEmpty() && quotes.stream().noneMatch(quote -> quote.years() == Schedule.years(today, given))) {
            table.problems.error(
                    "conflicting-terms",
                    "the run file gives the expiry " + given
                            + ", but the chain names others. Remove it from the run file.");
        }
    }

    private @Nullable Double medianSpot(List<Double> spots) {
        if (spots.isEmpty()) {
            return cboe ? CboeTitles.spot(table.titles()) : null;
        }
        return spots.stream().sorted().toList().get(spots.size() / 2);
    }

    /** Of a chain whose rows give no date of their quotes. */
    private @Nullable LocalDate impliedDate(List<Row> rows) {
        return cboe
                ? CboeTitles.date(table.titles(), today)
                : rows.stream()
                        .map(row -> row.date("last_trade_date"))
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .orElse(null);
    }

    private Optional<Double> spot(Row row) {
        Function<String, Optional<Double>> positive = column ->
                Optional.ofNullable(QuoteRows.price(row, table.column(column))).filter(value -> value > 0);
        return positive.apply("spot")
                .or(() -> positive.apply(table.first("spot_bid", "spot_bid_eod"))
                        .map(bid -> (bid
                                        + positive.apply(table.first("spot_ask", "spot_ask_eod"))
                                                .orElse(bid))
                                / 2));
    }

    /** A file of several underlyings serves the one that has the run file's name. */
    private List<Row> ofUnderlying(List<Row> rows, String underlying) {
        Function<Row, String> name =
                row -> requireNonNullElse(row.text("underlying"), "").replaceFirst("^\\^", "");
        Set<String> found =
                rows.stream().map(name).filter(each -> !each.isEmpty()).collect(Collectors.toCollection(TreeSet::new));
        String wanted = underlying.replaceFirst("^\\^", "");
        if (found.size() > 1 && !found.contains(wanted)) {
            table.atHeader()
                    .error(
                            "unknown-underlying",
                            "the file quotes " + Row.shorten(found.toString()) + ", but not " + underlying
                                    + ". Use one of those names in the run file.");
        } else if (found.size() <= 1
                && rows.stream().map(row -> row.text("secid")).distinct().count() > 1) {
            table.atHeader()
                    .error(
                            "unknown-underlying",
                            "the file has more than one secid. Keep the rows of one, or add the ticker column.");
        }
        return found.size() <= 1
                ? rows
                : rows.stream().filter(row -> wanted.equals(name.apply(row))).toList();
    }
}
