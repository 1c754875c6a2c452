package org.pruval.input.chain;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pruval.base.Problems;
import org.pruval.contract.Schedule;
import org.pruval.input.InputFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableFormat;
import org.pruval.market.Dividend;

/** Reads a share's cash dividends: the amount for one share, by ex-date. */
public final class DividendsReader {
    private static final Columns COLUMNS = new Columns(
            List.of("ex_date", "amount"),
            List.of("amount"),
            List.of("ex_date"),
            List.of("pay_date", "record_date", "declaration_date", "type"),
            Map.of(
                    "date",
                    "exdate",
                    "exdividenddate",
                    "exdate",
                    "ex/effdate",
                    "exdate",
                    "dividend",
                    "amount",
                    "dividends",
                    "amount",
                    "cashamount",
                    "amount",
                    "paymentdate",
                    "paydate"));

    private DividendsReader() {}

    /**
     * Those after the valuation date, by rising date. A regular and a special one of the same day are added up.
     *
     * @param spot near enough to tell a wrong unit
     */
    public static List<Dividend> read(
            InputFile file, double spot, LocalDate today, TableFormat tables, Problems problems) {
        record Entry(LocalDate date, double amount, Problems place) {}
        int before = problems.errorCount();
        List<Entry> entries = new ArrayList<>();
        for (Row row : COLUMNS.rows(file, tables, problems)) {
            row.required("ex_date", "the first day on which the share trades without it");
            LocalDate date = row.date("ex_date");
            double amount = row.between("amount", 0, Double.MAX_VALUE, "the cash for one share, as zero or more");
            if (row.isPercent("amount")) {
                row.problems.error(
                        "bad-value", "amount is a percentage. Give the cash for one share, or use dividendYield.");
            } else if (!row.problems.failed() && requireNonNull(date).isAfter(today)) {
                if (entries.stream().anyMatch(other -> other.date().equals(date) && other.amount() == amount)) {
                    row.problems.error(
                            "duplicate-date", "an earlier row has the same dividend. Keep one, or add them up.");
                }
                entries.add(new Entry(date, amount, row.problems));
            }
        }
        entries.sort(Comparator.comparing(Entry::date).thenComparing(Entry::amount));
        Map<Double, Double> byTime = new TreeMap<>();
        double total = 0;
        for (Entry entry : entries) {
            double years = Schedule.years(today, entry.date());
            total += entry.amount();
            new Dividend(years, entry.amount()).check(spot, total, entry.place());
            byTime.merge(years, entry.amount(), Double::sum);
        }
        if (entries.isEmpty() && problems.errorCount() == before) {
            problems.at(file.name(), null)
                    .warning(
                            "no-dividends",
                            "it has no dividend after the valuation date, so the chain alone gives the forwards. Add those that are expected, or a row with an amount of 0.");
        }
        return byTime.entrySet().stream()
                .map(each -> new Dividend(each.getKey(), each.getValue()))
                .toList();
    }
}
