package org.pruval.input.history;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableKind;
import org.pruval.input.table.Tenors;
import org.pruval.market.History;

/** Reads rates in per cent, dates by tenors or a row for each tenor: plain, or as the Federal Reserve, FRED or the US Treasury give them. */
public final class RatesReader {
    public static final TableKind KIND = new TableKind(
            "date, and a column for each tenor, such as 6M or 10Y",
            Set.of(),
            Map.of("timeperiod", "date", "observationdate", "date", "datum", "date"),
            names -> names.contains("date")
                    && names.stream()
                            .anyMatch(name -> name.equals("value")
                                    || name.equals("rate")
                                    || Tenors.years(name).isPresent()),
            false);

    /** The names of a list's two columns, the likeliest first. */
    private static final List<String> TERMS = List.of("tenor", "term", "maturity");

    private static final List<String> QUOTES = List.of("marketrate", "parrate", "swaprate", "rate", "mid", "quote");

    /** Swap rates may also be a list. */
    private static final TableKind SWAPS = new TableKind(
            KIND.needs() + "; or tenor and rate",
            Set.of(),
            KIND.synonyms(),
            KIND.alsoHeader().or(RatesReader::isList),
            false);

    private static final Pattern SERIES = Pattern.compile("Series ID:\\s*(\\w+)");

    /** In per cent. Rates that all stay below the first are decimals, and one above the second is in basis points. */
    private static final double LOWEST_PEAK = 0.2;

    private static final double HIGHEST = 100;

    /**
     * @param american the H.15's or FRED's US dollar swaps, whose fixed leg pays twice a year
     * @param listed it has a row for each tenor
     */
    public record Read(NavigableMap<Double, History> byTenor, boolean american, boolean listed) {}

    private final InputTable table;
    private final LocalDate today;
    private final Map<Double, NavigableMap<LocalDate, Double>> rates = new TreeMap<>();
    private double peak;
    private boolean percentSigns;

    private RatesReader(InputTable table, LocalDate today) {
        this.table = table;
        this.today = today;
    }

    static Optional<History> shortest(InputFile file, RunFile run, Problems problems) {
        return InputTable.read(file, KIND, run.tables(), problems)
                .flatMap(table -> read(table, 0.25, run, problems))
                .map(read -> read.byTenor().firstEntry().getValue());
    }

    static Optional<Read> swaps(InputFile file, RunFile run, Problems all) {
        return InputTable.read(file, SWAPS, run.tables(), all).flatMap(table -> read(table, null, run, all));
    }

    private static boolean isList(List<String> names) {
        return TERMS.stream().anyMatch(names::contains)
                && QUOTES.stream().anyMatch(names::contains)
                && names.stream().allMatch(name -> Tenors.years(name).isEmpty());
    }

    /**
     * Decimals, up to the valuation date.
     *
     * @param unnamed the tenor of a lone column that names none
     */
    public static Optional<Read> read(InputTable table, @Nullable Double unnamed, RunFile run, Problems all) {
        int before = all.errorCount();
        table.unique(List.of("date"));
        Optional<String> code = table.titles().stream()
                .map(line -> SERIES.matcher(String.join(" ", line.cells())))
                .filter(Matcher::find)
                .map(found -> found.group(1))
                .findFirst();
        table.assumeNoThousands();
        RatesReader reader = new RatesReader(table, run.valuationDate());
        boolean listed = unnamed == null && isList(table.names());
        if (listed) {
            reader.readList();
        } else {
            reader.readRows(reader.tenors(code.flatMap(Tenors::years).orElse(unnamed)));
        }
        if (all.errorCount() == before) {
            reader.checkWhole();
        }
        if (all.errorCount() > before) {
            return Optional.empty();
        }
        NavigableMap<Double, History> byTenor = new TreeMap<>();
        reader.rates.forEach((tenor, series) -> byTenor.put(tenor, History.of(series)));
        boolean american = Stream.concat(table.names().stream(), code.map(Names::fold).stream())
                .anyMatch(name -> name.startsWith("dswp") || name.startsWith("rifldiy"));
        return Optional.of(new Read(byTenor, american, listed));
    }

    /** In years, by column. */
    private Map<Integer, Double> tenors(@Nullable Double unnamed) {
        Map<Integer, Double> tenors = new TreeMap<>();
        for (int column = 0; column < table.names().size(); column++) {
            String name = table.names().get(column);
            Double years = name.equals("value") || name.equals("rate")
                    ? unnamed
                    : Tenors.years(name).orElse(null);
            if (years == null && !name.isEmpty() && column != table.column("date")) {
                table.atHeader()
                        .warning(
                                "unknown-column",
                                "the column '" + Row.shorten(table.heading(column))
                                        + "' names no tenor, such as 6M or 10Y, and is ignored.");
            } else if (years != null && tenors.containsValue(years)) {
                table.atHeader()
                        .error(
                                "duplicate-tenor",
                                "more than one column has the tenor of '" + table.heading(column) + "'. Keep one.");
            } else if (years != null) {
                tenors.put(column, years);
            }
        }
        return tenors;
    }

    private void readRows(Map<Integer, Double> tenors) {
        Set<LocalDate> seen = new HashSet<>();
        for (Row row :
                table.rows(tenors.keySet().stream().map(table.names()::get).toList(), List.of("date"))) {
            row.required("date", "the day of the rates");
            LocalDate date = row.date("date");
            if (date != null && !seen.add(date)) {
                row.problems.error("duplicate-date", "an earlier row has the same date. Keep one.");
            }
            tenors.forEach((column, years) -> readCell(row, column, date, years));
        }
    }

    /** Without a column of dates, the rates are the valuation date's. */
    private void readList() {
        String term = TERMS.stream().filter(table::has).findFirst().orElseThrow();
        String quote = QUOTES.stream().filter(table::has).findFirst().orElseThrow();
        table.unique(List.of(term, quote));
        table.warnOfOthers(List.of("date", term, quote, "zerorate", "discountfactor")::contains, List.of());
        Set<List<Object>> seen = new HashSet<>();
        for (Row row : table.rows(List.of(quote), List.of("date"))) {
            String text = row.required(term, "a tenor, such as 6M or 10Y");
            if (table.has("date")) {
                row.required("date", "the day of the rate");
            }
            LocalDate date = requireNonNullElse(row.date("date"), today);
            Double years = Tenors.years(text).orElse(null);
            if (row.problems.failed()) {
                continue;
            }
            if (years == null) {
                row.problems.error(
                        "bad-value", "the tenor is '" + Row.shorten(text) + "'. Give one such as 1W, 6M or 10Y.");
            } else if (!seen.add(List.of(date, years))) {
                row.problems.error("duplicate-tenor", "an earlier row has the tenor " + text + " too. Keep one.");
            } else if (row.lacks(quote)) {
                row.problems.error("missing-value", "the " + text + " rate is missing. Give it, or remove the row.");
            } else {
                readCell(row, table.column(quote), date, years);
            }
        }
    }

    private void readCell(Row row, int column, @Nullable LocalDate date, double years) {
        Double value = row.lacks(column) ? null : row.decimal(column);
        if (value == null || date == null) {
            return;
        }
        boolean signed = row.isPercent(column);
        percentSigns |= signed;
        peak = Math.max(peak, Math.abs(value));
        if (Math.abs(value) > HIGHEST) {
            row.problems.error(
                    "bad-value",
                    table.heading(column) + " is " + Text.number(value)
                            + ". Give per cent, such as 2.45, not basis points.");
        } else if (!date.isAfter(today)) {
            double rate =
                    signed ? value : BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
            rates.computeIfAbsent(years, key -> new TreeMap<>()).put(date, rate);
        }
    }

    private void checkWhole() {
        if (rates.isEmpty()) {
            reportNoRates(table, today);
        } else if (peak < LOWEST_PEAK && !percentSigns) {
            reportDecimals(table, LOWEST_PEAK);
        }
    }

    public static void reportNoRates(InputTable table, LocalDate today) {
        table.atHeader()
                .error(
                        "no-rates",
                        "there is no rate up to the valuation date " + today + ". Check the date, and the file.");
    }

    /** Of a table that should be in per cent, and has no rate above {@code limit}. */
    public static void reportDecimals(InputTable table, double limit) {
        table.atHeader()
                .error(
                        "bad-value",
                        "no rate is above " + limit
                                + ", so they look like decimals. Give per cent: 2.45 for 2.45%. If they are that low, add percent signs.");
    }
}
