package org.pruval.input.chain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.input.InputFile;
import org.pruval.input.table.Dates;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Numbers;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableFormat;
import org.pruval.market.Market;
import org.pruval.market.RawQuote;

/** Reads an option chain by its shape: one option to a row, or a call and a put side by side. */
public final class ChainReader {
    /** A median volatility above the first may have been written in per cent, and one above the second surely was. */
    private static final double HIGH_VOL = 1;

    private static final double HIGHEST_VOL = 3;

    /** Until then, listed options expired on the Saturday after their last price. */
    private static final LocalDate FRIDAYS_SINCE = LocalDate.of(2016, 1, 1);

    private final InputTable table;
    private final LocalDate today;
    private final List<RawQuote> quotes = new ArrayList<>();
    private final Map<List<Object>, Double> volumes = new HashMap<>();
    private final boolean cboe;
    private final String strikes;
    private final String expiries;

    /** OptionMetrics gives strikes in thousandths. */
    private final boolean optionMetrics;

    private boolean swapReported;

    /** Of the rows that name none. */
    private @Nullable LocalDate soleExpiry;

    private ChainReader(InputTable table, LocalDate today) {
        this.table = table;
        this.today = today;
        cboe = ChainSide.isCboe(table);
        strikes = table.first("strike", "strike_price");
        expiries = table.first("expiry", "exdate");
        optionMetrics = strikes.equals("strike_price") && expiries.equals("exdate");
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
        ChainColumns.reportUnknown(table);
        List<ChainSide> sides = ChainSide.of(table, strikes);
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
        String dated = table.first("quote_date", "quote_time");
        List<Optional<LocalDate>> dates =
                rows.stream().map(row -> Optional.ofNullable(row.date(dated))).toList();
        LocalDate date = dates.contains(Optional.of(today))
                ? today
                : dates.stream()
                        .flatMap(Optional::stream)
                        .max(Comparator.naturalOrder())
                        .orElse(null);
        IntPredicate sameDay = i -> dates.get(i).map(day -> day.equals(date)).orElse(true);
        Function<Row, String> time =
                row -> requireNonNullElse(row.text("quote_time"), "").replaceAll("(?<![\\d:])(\\d):", "0$1:");
        String latest = IntStream.range(0, rows.size())
                .filter(sameDay)
                .mapToObj(rows::get)
                .map(time)
                .max(Comparator.naturalOrder())
                .orElse("");
        IntPredicate current = sameDay.and(i -> time.apply(rows.get(i)).equals(latest));
        long others = IntStream.range(0, rows.size()).filter(current.negate()).count();
        boolean manyDays = 2 * others >= rows.size() && others > 0;
        if (manyDays) {
            table.problems.warning(
                    "other-days",
                    Text.count(others, "row") + " are of other days or earlier times. Only those of " + date
                            + (latest.isEmpty() ? "" : ", at its latest time,") + " are read.");
        }
        List<Double> spots = new ArrayList<>();
        ContractMarks marks = new ContractMarks(
                underlying,
                rows,
                rows.stream()
                        .map(row -> series(
                                row, OptionSymbol.of(row.text(sides.get(0).symbol()))))
                        .collect(Collectors.toSet()));
        for (int i = 0; i < rows.size(); i++) {
            if (current.test(i)) {
                spot(rows.get(i)).ifPresent(spots::add);
            }
            if (current.test(i) || !manyDays) {
                add(rows.get(i), sides, marks, !current.test(i));
            }
        }
        if (expiry != null
                && !quotes.isEmpty()
                && quotes.stream().noneMatch(quote -> quote.years() == Schedule.years(today, expiry))) {
            table.problems.error(
                    "conflicting-terms",
                    "the run file gives the expiry " + expiry
                            + ", but the chain names others. Remove it from the run file.");
        }
        checkVolatilities(rows);
        rows.stream()
                .filter(row ->
                        requireNonNullElse(row.text("exercise_style"), "").matches("(?i)a(merican)?"))
                .findFirst()
                .ifPresent(row -> row.problems.warning("american", Market.AMERICAN));
        Collections.sort(spots);
        return Optional.of(new Chain(
                quotes,
                !spots.isEmpty() ? spots.get(spots.size() / 2) : cboe ? CboeTitles.spot(table.titles()) : null,
                date != null
                        ? date
                        : cboe
                                ? CboeTitles.date(table.titles(), today)
                                : rows.stream()
                                        .map(row -> row.date("last_trade_date"))
                                        .filter(Objects::nonNull)
                                        .max(Comparator.naturalOrder())
                                        .orElse(null),
                volumes));
    }

    private void add(Row row, List<ChainSide> sides, ContractMarks marks, boolean stale) {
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

    private Optional<Double> spot(Row row) {
        Function<String, Optional<Double>> positive =
                column -> Optional.ofNullable(price(row, table.column(column))).filter(value -> value > 0);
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

    private void checkVolatilities(List<Row> rows) {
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

    private static @Nullable Double price(Row row, int column) {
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
