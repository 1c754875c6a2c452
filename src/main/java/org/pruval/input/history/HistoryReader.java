package org.pruval.input.history;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableKind;
import org.pruval.market.History;

/** Reads a daily series as Yahoo, Stooq, FRED, Investing.com or the Oxford-Man library give it, in either order of dates. */
public final class HistoryReader {
    /** The first of these that is there is read. */
    private static final List<String> PRICES = List.of("adjclose", "close", "price", "last", "value");

    /** Estimators of the diffusion's variance alone come before those that count jumps. */
    private static final List<String> VARIANCES = List.of("realisedvariance", "bv", "medrv", "rv5", "rv", "value");

    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("data", "date"),
            Map.entry("datum", "date"),
            Map.entry("observationdate", "date"),
            Map.entry("timestamp", "date"),
            Map.entry("zamkniecie", "close"),
            Map.entry("zamknięcie", "close"),
            Map.entry("close/last", "close"),
            Map.entry("closeprice", "close"),
            Map.entry("schluss", "close"),
            Map.entry("adjustedclose", "adjclose"),
            Map.entry("realizedvariance", "realisedvariance"),
            Map.entry("variance", "realisedvariance"));

    private static final int MOST_FAULTS = 10;

    private static final Pattern PASSED_OVER = Pattern.compile(
            "open.*|high|low|vol(ume)?|change.*|dividends|stocksplits|capitalgains|otwarcie|najwyzszy|najnizszy|wolumen|close(time)?|nobs|(r[vk]|rsv|bv).*");

    /**
     * @param quoted the closes that were not adjusted for dividends
     * @param rows the line of each date
     * @param faults the days whose value cannot be used. Whoever uses the history must {@link #report} them.
     */
    public record Read(
            History history, double[] quoted, Map<LocalDate, Integer> rows, NavigableMap<LocalDate, Problem> faults) {
        /** Each fault between these days is an error. The others touch no figure, and get one warning. */
        void report(LocalDate from, LocalDate to, Problems problems) {
            List<Problem> inUse = reportInUse(from, to, problems);
            Stream.concat(faults.headMap(from, false).values().stream(), faults.tailMap(to, false).values().stream())
                    .findFirst()
                    .ifPresent(
                            fault -> problems.at(fault.file(), fault.row())
                                    .warning(
                                            "unused-bad-price",
                                            "on " + Text.count(faults.size() - inUse.size(), "day")
                                                    + " outside the period in use, starting here, the value cannot be right. No figure rests on them."));
        }

        /** The errors alone, which it returns. */
        public List<Problem> reportInUse(LocalDate from, LocalDate to, Problems problems) {
            List<Problem> inUse =
                    List.copyOf(faults.subMap(from, true, to, true).values());
            boolean many = inUse.size() > MOST_FAULTS;
            inUse.stream()
                    .limit(many ? 1 : MOST_FAULTS)
                    .forEach(fault -> problems.at(fault.file(), fault.row())
                            .error(
                                    fault.code(),
                                    fault.message()
                                            + (many
                                                    ? " " + Text.count(inUse.size(), "row") + " in use are wrong."
                                                    : "")));
            return inUse;
        }
    }

    private HistoryReader() {}

    /** Closes, adjusted where the file has both. Nothing after the valuation date is returned. */
    public static Optional<Read> prices(InputFile file, RunFile run, Problems problems) {
        return read(file, PRICES, "date and close", run, problems);
    }

    static Optional<Read> variances(InputFile file, RunFile run, Problems problems) {
        return read(file, VARIANCES, "date and realised_variance", run, problems);
    }

    private static Optional<Read> read(InputFile file, List<String> wanted, String needs, RunFile run, Problems all) {
        int before = all.errorCount();
        Set<String> known = new HashSet<>(Columns.join(wanted, List.of("date", "symbol")));
        InputTable table = InputTable.read(
                        file, new TableKind(needs, known, SYNONYMS, TableKind.DATE_AND_ONE, false), run.tables(), all)
                .orElse(null);
        if (table == null) {
            return Optional.empty();
        }
        // FRED heads its one series with its code, and Oxford-Man leaves the dates unnamed.
        List<String> named = table.names().stream()
                .filter(name -> !name.isEmpty() && !name.equals("date"))
                .toList();
        String column = wanted.stream()
                .filter(table::has)
                .findFirst()
                .orElse(named.size() == 1 ? named.get(0) : wanted.get(wanted.contains("close") ? 1 : 0));
        String dates = !table.has("date") && table.names().get(0).isEmpty() ? "" : "date";
        if (!table.require(dates, column) || !table.unique(List.of("date", column))) {
            return Optional.empty();
        }
        table.warnOfOthers(
                name -> name.equals(column)
                        || known.contains(name)
                        || PASSED_OVER.matcher(name).matches(),
                wanted);
        List<Row> rows = table.rows(List.of(column, "close"), List.of(dates));
        if (rows.stream()
                        .map(row -> row.text("symbol"))
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                > 1) {
            table.atHeader().error("several-symbols", "the file holds more than one symbol. Keep the rows of one.");
            return Optional.empty();
        }
        return new DailyValues(table, dates, column, file.name())
                .read(rows, run.valuationDate(), all)
                .filter(read -> all.errorCount() == before);
    }
}
