package org.pruval.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.market.RawQuote;
import org.pruval.product.OptionType;
import org.pruval.product.Schedule;

/**
 * Reads an option chain. It knows two shapes: one row for each option, under the plain names or a vendor's; and Cboe's,
 * with calls and puts side by side under title lines.
 */
final class ChainReader {
    private static final List<String> NUMBERS =
            List.of("strike", "years", "bid", "ask", "price", "implied_vol", "spot");
    private static final List<String> DATES = List.of("expiry", "quote_date");
    private static final Table.Kind KIND = new Table.Kind(
            "type, strike, expiry or years, and bid and ask, or price, or implied_vol",
            Set.of("type", "strike", "expiry", "years", "calls", "puts", "price", "impliedvol"),
            Map.of(
                    "expiration",
                    "expiry",
                    "expirationdate",
                    "expiry",
                    "expirydate",
                    "expiry",
                    "maturity",
                    "expiry",
                    "optiontype",
                    "type",
                    "underlyinglast",
                    "spot",
                    "optionroot",
                    "symbol",
                    "contractsymbol",
                    "symbol",
                    "offer",
                    "ask",
                    "impliedvolatility",
                    "impliedvol"));
    /** The root of an OCC symbol, such as SPXW in SPXW190531C01000000. */
    private static final Pattern ROOT = Pattern.compile("([A-Z]+\\d?) *\\d{6}[CP]\\d+");

    private static final Pattern LAST = Pattern.compile("Last: *(\\S+)");
    private static final Pattern STAMP = Pattern.compile("[A-Z][a-z]{2,8} \\d{1,2},? \\d{4}");
    private static final double HIGHEST_VOL = 5;

    private final Table table;
    private final LocalDate today;
    private final List<RawQuote> quotes = new ArrayList<>();

    private final Map<List<Object>, Double> volumes = new HashMap<>();

    private ChainReader(Table table, LocalDate today) {
        this.table = table;
        this.today = today;
    }

    /** Empty if anything in it is wrong. */
    static Optional<Chain> read(
            InputFile file, String underlying, LocalDate today, TableFormat format, Problems problems) {
        int before = problems.errorCount();
        return Table.read(file, KIND, problems)
                .flatMap(table -> {
                    ChainReader reader = new ChainReader(table, today);
                    return table.has("calls") && table.has("puts")
                            ? reader.sideBySide(format)
                            : reader.rowPerOption(underlying, format);
                })
                .filter(chain -> problems.errorCount() == before);
    }

    private Optional<Chain> rowPerOption(String underlying, TableFormat format) {
        boolean spreads = table.has("bid") || table.has("ask");
        boolean complete = table.require("type", "strike", table.has("years") ? "years" : "expiry");
        if (spreads) {
            complete &= table.require("bid", "ask");
        } else if (!table.has("price") && !table.has("implied_vol")) {
            table.atHeader()
                    .error(
                            "missing-column",
                            "there is no column of prices. Add bid and ask, or price, or implied_vol.");
            complete = false;
        }
        if (!complete || !table.unique(List.of("type", "strike", "expiry", "years", "bid", "ask", "price"))) {
            return Optional.empty();
        }
        List<Row> rows = ofUnderlying(table.rows(NUMBERS, DATES, format), underlying);
        List<Optional<LocalDate>> dates = rows.stream()
                .map(row -> Optional.ofNullable(row.date("quote_date")))
                .toList();
        LocalDate date = dates.contains(Optional.of(today))
                ? today
                : dates.stream()
                        .flatMap(Optional::stream)
                        .max(Comparator.naturalOrder())
                        .orElse(null);
        List<Double> spots = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            OptionType type = row.optionType();
            Double strike = row.decimal("strike");
            Double years = years(row);
            boolean stale = dates.get(i).isPresent() && !dates.get(i).get().equals(date);
            Double bid = price(row, table.column("bid"));
            Double ask = price(row, table.column("ask"));
            Double price = price(row, table.column("price"));
            Double vol = spreads && (bid != null || ask != null) ? null : price(row, table.column("implied_vol"));
            if (!stale) {
                Optional.ofNullable(price(row, table.column("spot")))
                        .filter(spot -> spot > 0)
                        .ifPresent(spots::add);
            }
            if (isComplete(row, type, strike, years)) {
                volume(row, table.column("volume"), requireNonNull(type));
                quotes.add(new RawQuote(
                        row.number(),
                        series(row.text("symbol")),
                        requireNonNull(type),
                        requireNonNull(strike),
                        requireNonNull(years),
                        bid,
                        ask,
                        price,
                        vol,
                        stale));
            }
        }
        refusePercentVols();
        Collections.sort(spots);
        return Optional.of(new Chain(quotes, spots.isEmpty() ? null : spots.get(spots.size() / 2), date, volumes));
    }

    /** A file of several underlyings serves the one that has the run file's name. */
    private List<Row> ofUnderlying(List<Row> rows, String underlying) {
        Set<String> found = rows.stream()
                .map(row -> row.text("underlying"))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
        if (found.size() > 1 && !found.contains(underlying)) {
            table.atHeader()
                    .error(
                            "unknown-underlying",
                            "the file quotes " + found + ", but not " + underlying
                                    + ". Use one of those names in the run file.");
        }
        return found.size() <= 1
                ? rows
                : rows.stream()
                        .filter(row -> underlying.equals(row.text("underlying")))
                        .toList();
    }

    private void refusePercentVols() {
        List<RawQuote> byVol = quotes.stream()
                .filter(quote -> quote.price() == null && quote.impliedVol() != null)
                .toList();
        List<RawQuote> high = byVol.stream()
                .filter(quote -> requireNonNull(quote.impliedVol()) > HIGHEST_VOL)
                .toList();
        if (2 * high.size() > byVol.size()) {
            table.problems
                    .atRow(high.get(0).row())
                    .error(
                            "bad-value",
                            "implied_vol is " + high.get(0).impliedVol()
                                    + " here, and above 500% in most rows. Write 25% as 0.25, or with a percent sign.");
        }
    }

    private Optional<Chain> sideBySide(TableFormat format) {
        if (!table.require("strike", "expiry", "bid", "ask")) {
            return Optional.empty();
        }
        for (Row row : table.rows(
                NUMBERS,
                DATES,
                new TableFormat(
                        format.decimalMark(),
                        requireNonNullElse(format.dateOrder(), TableFormat.DateOrder.MONTH_FIRST)))) {
            Double strike = row.decimal("strike");
            Double years = years(row);
            if (isComplete(row, OptionType.CALL, strike, years)) {
                for (OptionType type : OptionType.values()) {
                    int symbol = table.column(type == OptionType.CALL ? "calls" : "puts");
                    volume(row, Math.max(after(symbol, "vol"), after(symbol, "volume")), type);
                    quotes.add(new RawQuote(
                            row.number(),
                            series(row.text(symbol)),
                            type,
                            requireNonNull(strike),
                            requireNonNull(years),
                            price(row, after(symbol, "bid")),
                            price(row, after(symbol, "ask")),
                            null,
                            null,
                            false));
                }
            }
        }
        return Optional.of(new Chain(quotes, titleSpot(), titleDate(), volumes));
    }

    /** No price rests on it, so a cell that is no number counts as none. */
    private void volume(Row row, int column, OptionType type) {
        String digits = requireNonNullElse(row.text(column), "").replaceAll("[.,]0$|[., ]", "");
        if (digits.matches("\\d{1,12}")) {
            volumes.put(List.of(row.number(), type), Double.valueOf(digits));
        }
    }

    private int after(int column, String name) {
        int offset = table.names().subList(column, table.names().size()).indexOf(name);
        return offset < 0 ? -1 : column + offset;
    }

    /** The second cell of the first title line: "Last: 4500.53", or in older downloads the bare number. */
    private @Nullable Double titleSpot() {
        if (table.titles().isEmpty()) {
            return null;
        }
        Line first = table.titles().get(0);
        String cell = table.titles().stream()
                .flatMap(line -> line.cells().stream())
                .map(LAST::matcher)
                .filter(Matcher::matches)
                .map(last -> last.group(1))
                .findFirst()
                .orElse(first.cell(1));
        return Numbers.parse(cell, Numbers.evidence(cell).orElse(TableFormat.DecimalMark.POINT))
                .filter(spot -> spot > 0)
                .orElse(null);
    }

    /** A download made at the weekend holds Friday's quotes. */
    private @Nullable LocalDate titleDate() {
        return table.titles().stream()
                .flatMap(line -> line.cells().stream())
                .map(STAMP::matcher)
                .filter(Matcher::find)
                .flatMap(stamp -> Dates.unambiguous(stamp.group()).stream())
                .map(date -> Schedule.isWeekend(date) && !date.equals(today)
                        ? date.with(TemporalAdjusters.previous(DayOfWeek.FRIDAY))
                        : date)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Double years(Row row) {
        LocalDate expiry = row.date("expiry");
        return expiry != null ? Double.valueOf(Schedule.years(today, expiry)) : row.decimal("years");
    }

    private static @Nullable Double price(Row row, int column) {
        return row.lacks(column) ? null : row.decimal(column);
    }

    private static boolean isComplete(
            Row row, @Nullable OptionType type, @Nullable Double strike, @Nullable Double years) {
        if (!row.problems.failed() && (type == null || strike == null || years == null)) {
            row.problems.error(
                    "missing-value",
                    (type == null ? "type" : strike == null ? "strike" : "expiry")
                            + " is missing. Give it, or remove the row.");
        } else if (strike != null && strike <= 0) {
            row.problems.error("bad-value", "strike is " + Text.number(strike) + ". Give a positive number.");
        }
        return !row.problems.failed();
    }

    private static String series(@Nullable String symbol) {
        Matcher root = ROOT.matcher(requireNonNullElse(symbol, ""));
        return root.matches() ? root.group(1) : "";
    }
}
