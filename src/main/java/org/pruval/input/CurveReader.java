package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.market.Curve;

/** Reads continuously compounded zero rates by tenor. */
final class CurveReader {
    private static final Table.Kind KIND =
            new Table.Kind("tenor and rate", Set.of("tenor", "rate"), Map.of("years", "tenor", "zerorate", "rate"));

    /** Above this, a rate without a percent sign is taken for a percentage typed by mistake. */
    private static final double HIGHEST_RATE = 0.2;

    private CurveReader() {}

    /** A curve of discount factors; empty if anything in the file is wrong. */
    static Optional<Curve> read(InputFile file, TableFormat format, Problems problems) {
        int before = problems.errorCount();
        Table table = Table.read(file, KIND, problems).orElse(null);
        if (table == null || !table.require("tenor", "rate") || !table.unique(KIND.columns())) {
            return Optional.empty();
        }
        Map<Double, Curve.Point> points = new TreeMap<>();
        List<Row> rows = table.rows(KIND.columns(), List.of(), format);
        for (Row row : rows) {
            Double years = years(row);
            Double rate = row.decimal("rate");
            if (row.problems.failed()) {
                continue;
            }
            if (years == null || years <= 0 || rate == null) {
                row.problems.error(
                        "missing-value",
                        "the row needs a tenor, such as 6M or 0.5, and a rate. Give both, or remove it.");
            } else if (Math.abs(rate) > HIGHEST_RATE
                    && !String.valueOf(row.text("rate")).endsWith("%")) {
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

    private static @Nullable Double years(Row row) {
        return Tenors.years(requireNonNullElse(row.text("tenor"), "")).orElseGet(() -> row.decimal("tenor"));
    }
}
