package org.pruval.input.chain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.NumericalException;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.input.InputFile;
import org.pruval.input.history.RatesReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Row;
import org.pruval.input.table.TableFormat;
import org.pruval.input.table.TableKind;
import org.pruval.input.table.Tenors;
import org.pruval.market.Curve;
import org.pruval.market.History;
import org.pruval.rates.curve.Bootstrap;

/** Reads continuously compounded zero rates by tenor or by days, or the US Treasury's par yields by date. */
public final class CurveReader {
    private static final TableKind KIND = new TableKind(
            "tenor and rate, days and rate, or a date and a column for each tenor",
            Set.of("tenor", "days", "rate"),
            Map.of(
                    "years",
                    "tenor",
                    "maturity",
                    "tenor",
                    "term",
                    "tenor",
                    "zerorate",
                    "rate",
                    "observationdate",
                    "date"),
            RatesReader.KIND.alsoHeader(),
            false);

    /** Above this, a rate without a percent sign is taken for a percentage typed by mistake. */
    private static final double HIGHEST_RATE = 0.2;

    private CurveReader() {}

    /** A curve of discount factors; empty if anything in the file is wrong. */
    public static Optional<Curve> read(InputFile file, RunFile run, Problems problems) {
        int before = problems.errorCount();
        InputTable table = InputTable.read(file, KIND, run.tables(), problems).orElse(null);
        if (table != null && !table.has("tenor") && table.has("days")) {
            return byDays(table, run.valuationDate()).filter(curve -> problems.errorCount() == before);
        }
        if (table != null && !table.has("tenor") && table.has("date")) {
            table.assume(TableFormat.DateOrder.MONTH_FIRST);
            return RatesReader.read(table, null, run, problems)
                    .flatMap(read -> ofParYields(read.byTenor(), run.valuationDate(), table.problems));
        }
        if (table == null || !table.require("tenor", "rate") || !table.unique(List.of("tenor", "rate"))) {
            return Optional.empty();
        }
        table.assumeNoThousands();
        Map<Double, Curve.Point> points = new TreeMap<>();
        List<Row> rows = table.rows(List.of("tenor", "rate"), List.of());
        table.warnOfOthers(List.of("tenor", "rate")::contains, List.of());
        for (Row row : rows) {
            Double years = years(row);
            Double rate = row.decimal("rate");
            if (row.problems.failed()) {
                continue;
            }
            if (years == null || years <= 0 || years > 200 || rate == null) {
                row.problems.error(
                        "missing-value",
                        "the row needs a tenor, such as 6M or 0.5, and a rate. Give both, or remove it.");
            } else if (Math.abs(rate) > (row.isPercent(table.column("rate")) ? 1 : HIGHEST_RATE)) {
                row.problems.error(
                        "bad-value", "rate is " + Text.number(rate) + ". Write 2.4% as 0.024, or with a percent sign.");
            } else {
                add(points, years, rate, row);
            }
        }
        if (rows.isEmpty()) {
            table.atHeader().error("no-rates", "there is no rate under the header. Add a row for each tenor.");
        }
        return problems.errorCount() == before
                ? Optional.of(new Curve(1, List.copyOf(points.values())))
                : Optional.empty();
    }

    /** OptionMetrics's: in per cent, for one date or many. Rates that all stay low are decimals only if there are no dates. */
    private static Optional<Curve> byDays(InputTable table, LocalDate today) {
        if (!table.require("rate") || !table.unique(List.of("date", "days", "rate"))) {
            return Optional.empty();
        }
        table.assumeNoThousands();
        table.warnOfOthers(List.of("date", "days", "rate")::contains, List.of());
        NavigableMap<LocalDate, List<Row>> byDate = new TreeMap<>();
        boolean perCent = false;
        for (Row row : table.rows(List.of("rate"), List.of("date"))) {
            if (table.has("date")) {
                row.required("date", "the day of the curve");
            }
            perCent |= Math.abs(row.between("rate", -10, 100, "per cent, such as 2.45")) > HIGHEST_RATE;
            byDate.computeIfAbsent(requireNonNullElse(row.date("date"), today), date -> new ArrayList<>())
                    .add(row);
        }
        Map.Entry<LocalDate, List<Row>> latest = byDate.floorEntry(today);
        if (latest == null) {
            RatesReader.reportNoRates(table, today);
            return Optional.empty();
        }
        if (!isFresh(latest.getKey(), today, table.problems)) {
            return Optional.empty();
        }
        Map<Double, Curve.Point> points = new TreeMap<>();
        for (Row row : latest.getValue().stream()
                .filter(each -> !each.problems.failed())
                .toList()) {
            double years = row.between("days", 1, 73_000, "the days to maturity") / 365;
            boolean signed = row.isPercent(table.column("rate"));
            double rate = requireNonNull(row.decimal("rate")) / (perCent && !signed ? 100 : 1);
            if (!perCent && !signed && table.has("date")) {
                RatesReader.reportDecimals(table, HIGHEST_RATE);
                break;
            }
            add(points, years, rate, row);
        }
        return Optional.of(new Curve(1, List.copyOf(points.values())));
    }

    private static void add(Map<Double, Curve.Point> points, double years, double rate, Row row) {
        if (points.put(years, new Curve.Point(years, 1, FastMath.exp(-rate * years))) != null) {
            row.problems.error("duplicate-tenor", "this tenor is given twice. Keep one.");
        }
    }

    private static boolean isFresh(LocalDate date, LocalDate today, Problems problems) {
        if (date.isBefore(today.minusDays(History.LONGEST_CLOSURE))) {
            problems.error(
                    "stale-history",
                    "its last rates up to the valuation date are of " + date + ". Give the file of the right year.");
            return false;
        }
        if (date.isBefore(today) && !Schedule.isWeekend(today)) {
            problems.warning(
                    "stale-history", "it has no rates for the valuation date, so those of " + date + " are used.");
        }
        return true;
    }

    /** The Treasury's are yields of bonds at par that pay twice a year; a bill's is simple, Actual/365. */
    private static Optional<Curve> ofParYields(
            NavigableMap<Double, History> yields, LocalDate today, Problems problems) {
        LocalDate date = yields.values().stream()
                .map(History::last)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (!isFresh(date, today, problems)) {
            return Optional.empty();
        }
        NavigableMap<Double, Double> rates = new TreeMap<>();
        yields.forEach((tenor, history) -> {
            if (history.last().equals(date)) {
                rates.put(tenor, history.values()[history.size() - 1]);
            }
        });
        try {
            return Optional.of(Bootstrap.of(rates, 2, 365));
        } catch (NumericalException failure) {
            problems.error("bad-curve", failure.reason() + ". Check the rates of " + date + ".");
            return Optional.empty();
        }
    }

    private static @Nullable Double years(Row row) {
        return Tenors.years(requireNonNullElse(row.text("tenor"), "")).orElseGet(() -> row.decimal("tenor"));
    }
}
