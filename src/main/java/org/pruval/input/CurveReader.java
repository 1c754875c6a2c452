package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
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
import org.pruval.market.Curve;
import org.pruval.market.History;
import org.pruval.product.Schedule;
import org.pruval.rates.Bootstrap;

/** Reads continuously compounded zero rates by tenor, or the US Treasury's par yields by date. */
final class CurveReader {
    private static final Table.Kind KIND = new Table.Kind(
            "tenor and rate, or a date and a column for each tenor",
            Set.of("tenor", "rate"),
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
    static Optional<Curve> read(InputFile file, RunFile run, Problems problems) {
        int before = problems.errorCount();
        Table table = Table.read(file, KIND, run.tables(), problems).orElse(null);
        if (table != null && !table.has("tenor") && table.has("date")) {
            table.assume(TableFormat.DateOrder.MONTH_FIRST);
            return RatesReader.read(table, null, run, problems)
                    .flatMap(read -> ofParYields(read.byTenor(), run.valuationDate(), table.problems));
        }
        if (table == null || !table.require("tenor", "rate") || !table.unique(KIND.columns())) {
            return Optional.empty();
        }
        table.assumeNoThousands();
        Map<Double, Curve.Point> points = new TreeMap<>();
        List<Row> rows = table.rows(KIND.columns(), List.of());
        table.warnOfOthers(KIND.columns()::contains, List.of());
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
            } else if (points.put(years, new Curve.Point(years, 1, FastMath.exp(-rate * years))) != null) {
                row.problems.error("duplicate-tenor", "this tenor is given twice. Keep one.");
            }
        }
        if (rows.isEmpty()) {
            table.atHeader().error("no-rates", "there is no rate under the header. Add a row for each tenor.");
        }
        return problems.errorCount() == before
                ? Optional.of(new Curve(1, List.copyOf(points.values())))
                : Optional.empty();
    }

    /** The Treasury's are yields of bonds at par that pay twice a year; a bill's is simple, Actual/365. */
    private static Optional<Curve> ofParYields(
            NavigableMap<Double, History> yields, LocalDate today, Problems problems) {
        LocalDate date = yields.values().stream()
                .map(History::last)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (date.isBefore(today.minusDays(History.LONGEST_CLOSURE))) {
            problems.error(
                    "stale-history",
                    "its last rates up to the valuation date are of " + date + ". Give the file of the right year.");
            return Optional.empty();
        }
        if (date.isBefore(today) && !Schedule.isWeekend(today)) {
            problems.warning(
                    "stale-history", "it has no rates for the valuation date, so those of " + date + " are used.");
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
