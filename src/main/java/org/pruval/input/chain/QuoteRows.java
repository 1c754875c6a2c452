package org.pruval.input.chain;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.input.table.Dates;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Numbers;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableFormat;
import org.pruval.market.RawQuote;

/** Turns a chain's rows into quotes, one for each side of a row. */
final class QuoteRows {
    /** A median volatility above the first may have been written in per cent, and one above the second surely was. */
    private static final double HIGH_VOL = 1;

    private static final double HIGHEST_VOL = 3;

    /** Until then, listed options expired on the Saturday after their last price. */
    private static final LocalDate FRIDAYS_SINCE = LocalDate.of(2016, 1, 1);

    final List<RawQuote> quotes = new ArrayList<>();

    /** By row and option type. */
    final Map<List<Object>, Double> volumes = new HashMap<>();

    private final InputTable table;
    private final List<ChainSide> sides;
    private final LocalDate today;
    private final @Nullable LocalDate soleExpiry;
    private final boolean cboe;
    private final String strikes;
    private final String expiries;

    /** OptionMetrics gives strikes in thousandths. */
    private final boolean optionMetrics;

    private boolean swapReported;

    /** @param soleExpiry of the rows that name none */
    QuoteRows(InputTable table, List<ChainSide> sides, LocalDate today, @Nullable LocalDate soleExpiry) {
        this.table = table;
        this.sides = sides;
        this.today = today;
        this.soleExpiry = soleExpiry;
        cboe = ChainSide.isCboe(table);
        strikes = ChainColumns.strikes(table);
        expiries = ChainColumns.expiries(table);
        optionMetrics = strikes.equals("strike_price") && expiries.equals("exdate");
    }

    /** The names of the contracts that these rows hold. */
    Set<String> series(List<Row> rows) {
        return rows.stream()
                .map(row -> series(row, OptionSymbol.of(row.text(sides.get(0).symbol()))))
                .collect(Collectors.toSet());
    }

    void add(Row row, ContractMarks marks, boolean stale) {
        Double listedStrike = row.decimal(strikes);
        LocalDate listedExpiry = row.date(expiries);
        for (ChainSide side : sides) {
            OptionSymbol symbol = OptionSymbol.of(row.text(side.symbol()));
            OptionType named =
                    side.type() != null ? side.type() : row.text("type") != null ? row.optionType() : symbol.type();
            Double strike =
                    listedStrike == null ? symbol.strike() : Double.valueOf(listedStrike / (optionMetrics ? 1000 : 1));
            Double years = years(expiry(listedExpiry, symbol.expiry(), row), row);
            Double bid = price(row, side.bid());
            Double ask = price(row, side.ask());
            Double price = cboe ? null : price(row, table.column("price"));
            Double vol = cboe || bid != null || ask != null ? null : price(row, table.column("implied_vol"));
            boolean anyType = named == null && price == null && bid == null && ask == null && table.has("implied_vol");
            OptionType type = anyType ? OptionType.CALL : named;
            if (isComplete(row, side, type, strike, years)) {
                String series = series(row, symbol);
                quotes.add(new RawQuote(
                        row.number(),
                        series,
                        requireNonNull(type),
                        requireNonNull(strike),
                        requireNonNull(years),
                        bid,
                        ask,
                        price,
                        vol,
                        stale,
                        anyType,
                        marks.other(row, series)));
                volume(row, side.volume(), type);
            }
        }
    }

    private static String series(Row row, OptionSymbol symbol) {
        return Stream.of(row.text("series"), symbol.root(), row.text("am_settlement"))
                .filter(name -> name != null && !name.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Excel swaps day and month in a date, but not in a symbol. */
    private @Nullable LocalDate expiry(@Nullable LocalDate listed, @Nullable LocalDate ofSymbol, Row row) {
        if (listed == null || ofSymbol == null || !Dates.swapped(listed, ofSymbol)) {
            return listed != null ? listed : ofSymbol != null || row.text("years") != null ? ofSymbol : soleExpiry;
        }
        if (!swapReported) {
            swapReported = true;
            row.problems.warning(
                    "swapped-dates",
                    "the expiry is " + listed + ", but " + ofSymbol
                            + " in the option's symbol: day and month were swapped. The symbol's is used, here and in all such rows.");
        }
        return ofSymbol;
    }

    void checkVolatilities(List<Row> rows) {
        List<RawQuote> byVol = quotes.stream()
                .filter(quote -> quote.price() == null && quote.impliedVol() != null)
                .sorted(Comparator.comparingDouble(quote -> requireNonNull(quote.impliedVol())))
                .toList();
        if (byVol.isEmpty()
                || table.has("bid")
                || rows.stream().anyMatch(row -> row.isPercent(table.column("implied_vol")))) {
            return;
        }
        RawQuote median = byVol.get((byVol.size() - 1) / 2);
        double vol = requireNonNull(median.impliedVol());
        String message = "implied_vol is " + vol + " here, which is " + Text.number(100 * vol)
                + "%, and as high in most rows. Write 25% as 0.25, or with a percent sign.";
        if (vol > HIGHEST_VOL) {
            table.problems.atRow(median.row()).error("bad-value", message);
        } else if (vol > HIGH_VOL) {
            table.problems.atRow(median.row()).warning("high-volatility", message);
        }
    }

    /** No price rests on it, so a cell that is no number counts as none. */
    private void volume(Row row, int column, OptionType type) {
        Optional.ofNullable(row.text(column))
                .flatMap(cell -> Numbers.parse(cell, TableFormat.DecimalMark.POINT))
                .ifPresent(volume -> volumes.put(List.of(row.number(), type), volume));
    }

    private @Nullable Double years(@Nullable LocalDate expiry, Row row) {
        return expiry == null
                ? row.decimal("years")
                : Double.valueOf(Schedule.years(
                        today,
                        expiry.getDayOfWeek() == DayOfWeek.SATURDAY && expiry.isBefore(FRIDAYS_SINCE)
                                ? expiry.minusDays(1)
                                : expiry));
    }

    static @Nullable Double price(Row row, int column) {
        return row.lacks(column) ? null : row.decimal(column);
    }

    private boolean isComplete(
            Row row, ChainSide side, @Nullable OptionType type, @Nullable Double strike, @Nullable Double years) {
        if (row.problems.failed()) {
            return false;
        }
        if (type == null || strike == null || years == null) {
            String field = type == null ? "type" : strike == null ? "strike" : "expiry";
            int column = table.column(type == null ? field : strike == null ? strikes : table.first(expiries, "years"));
            if (column < 0 && row.text(side.symbol()) != null) {
                row.refuse(
                        side.symbol(),
                        cell -> OptionSymbol.of(cell).strike() == null,
                        "It is no option symbol that gives the " + field + ": add that column.");
            } else {
                row.missing(column, field, "it, or remove the row");
            }
        } else if (!(strike > 1e-9 && strike < 1e12)) {
            row.problems.error("bad-value", "strike is " + Text.number(strike) + ". Give a positive number.");
        } else if (years > 100) {
            row.problems.error("bad-value", "the expiry is over 100 years away. Correct it.");
        }
        return !row.problems.failed();
    }
}
