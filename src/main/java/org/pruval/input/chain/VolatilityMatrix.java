package org.pruval.input.chain;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.input.table.Dates;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.Row;
import org.pruval.input.table.Tenors;
import org.pruval.market.Curve;
import org.pruval.market.RawQuote;

/** Implied volatilities as a desk keeps them: expiries along one side, and strikes, moneyness or deltas along the other. */
public final class VolatilityMatrix {
    private static final Pattern CORNER = Pattern.compile(
            "((expiry|expiries|tenors?|maturity|term|quotedate|date|years|strikes?|(forward|fwd|spot)?moneyness|delta|k|t|k/s|k/f)[/\\\\|]?){0,2}");

    private static final Pattern LABEL = Pattern.compile("atm.*|.*\\d.*");
    private static final Pattern TENOR = Pattern.compile("(\\d{1,4})(d|w|m|y)[a-z]*");
    private static final Pattern DATE =
            Pattern.compile("\\d+([-/.])\\d+\\1\\d{2,}.*|.*(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*");

    /** Above the first, a median volatility is in per cent; between the two it may be. */
    private static final double SURELY_PER_CENT = 3, HIGH = 1;

    /** A volatility this many times the median, or so much smaller, is in another unit. */
    private static final double ODD = 10;

    private record Place(Row row, int column) {}

    private record Cell(Place place, int label, Place expiry, double value) {}

    private final InputTable table;
    private final MatrixAxis axis = new MatrixAxis();
    private final List<Cell> cells = new ArrayList<>();

    /** @param names a line's, folded */
    static boolean isHeader(List<String> names) {
        List<String> others =
                names.stream().skip(1).filter(name -> !name.isEmpty()).toList();
        long labels = others.stream().filter(LABEL.asMatchPredicate()).count();
        return CORNER.matcher(names.get(0)).matches()
                && labels >= 2
                && 2 * labels > others.size()
                && others.stream()
                        .noneMatch(name -> name.matches("type|strike|(call|put)?(bid|ask).*|price|impliedvol"));
    }

    VolatilityMatrix(InputTable table) {
        this.table = table;
        Row header = table.header();
        List<Integer> columns = IntStream.range(1, table.names().size())
                .filter(i -> LABEL.matcher(table.names().get(i)).matches())
                .boxed()
                .toList();
        table.warnOfOthers(
                name -> name.equals(table.names().get(0)) || LABEL.matcher(name).matches(), List.of());
        // 25D is a delta sooner than a number of days.
        boolean expiriesAcross = columns.stream()
                .anyMatch(i -> DATE.matcher(table.heading(i)).matches()
                        || (TENOR.matcher(table.names().get(i)).matches()
                                && table.names().get(i).matches("\\d+[wmy].*")));
        List<Row> rows = table.rows(
                table.names().subList(expiriesAcross ? 0 : 1, table.names().size()),
                expiriesAcross ? List.of() : List.of(table.names().get(0)));
        reportUnlabelled(rows);
        if (expiriesAcross) {
            columns.stream()
                    .flatMap(column -> Dates.evidence(table.heading(column)).stream())
                    .findFirst()
                    .ifPresent(table::assume);
            rows.forEach(row -> axis.add(row, 0));
        } else {
            columns.forEach(column -> axis.add(header, column));
        }
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            for (int j = 0; j < columns.size(); j++) {
                Double value = QuoteRows.price(row, columns.get(j));
                if (value != null) {
                    cells.add(new Cell(
                            new Place(row, columns.get(j)),
                            expiriesAcross ? i : j,
                            expiriesAcross ? new Place(header, columns.get(j)) : new Place(row, 0),
                            value));
                }
            }
        }
        if (cells.isEmpty()) {
            table.atHeader().error("no-rows", "the matrix has no volatility. Add a row for each expiry.");
        }
    }

    private void reportUnlabelled(List<Row> rows) {
        IntStream.range(1, table.names().size())
                .filter(column ->
                        table.names().get(column).isEmpty() && rows.stream().anyMatch(row -> !row.lacks(column)))
                .forEach(column -> table.atHeader()
                        .error(
                                "missing-value",
                                "column " + (column + 1) + " has no label. Give it one, or remove it."));
    }

    /**
     * One quote for each filled cell.
     *
     * @param given null leaves the axis to the corner cell, or else to the labels
     * @param curve all from the run file, since volatilities imply no forward
     */
    public List<RawQuote> quotes(@Nullable SurfaceAxis given, Curve curve, LocalDate today, BusinessCalendar calendar) {
        SurfaceAxis kind = Optional.ofNullable(given)
                .or(this::namedAxis)
                .or(() -> axis.guess(curve.spot()))
                .orElse(null);
        if (kind == null) {
            table.atHeader()
                    .error(
                            "missing-key",
                            "the matrix does not show whether its numbers are strikes, moneyness or deltas. Give the underlying's surfaceAxis: strike, moneyness, forward-moneyness or delta.");
            return List.of();
        }
        ToDoubleFunction<Cell> volatility = unit();
        double median =
                StatUtils.percentile(cells.stream().mapToDouble(volatility).toArray(), 50);
        Map<Place, Optional<Double>> lives = new HashMap<>();
        List<RawQuote> quotes = new ArrayList<>();
        for (Cell cell : cells) {
            Row row = cell.place().row();
            double vol = volatility.applyAsDouble(cell);
            Double years = lives.computeIfAbsent(cell.expiry(), place -> years(place, today, calendar))
                    .orElse(null);
            if (!(vol > median / ODD && vol < median * ODD)) {
                row.problems.error(
                        "bad-value",
                        Text.format(
                                "under %s the volatility is %s%%, and most are near %.0f%%. Write all in one unit, and leave a cell blank where there is none.",
                                table.heading(cell.place().column()), Text.number(100 * vol), 100 * median));
            } else if (years != null) {
                double life = Math.max(years, 1e-6);
                double strike =
                        axis.strike(cell.label(), kind, curve.spot(), curve.forward(life), vol * Math.sqrt(life));
                if (!(strike > curve.spot() / 100 && strike < curve.spot() * 100)) {
                    row.problems.error(
                            "bad-value",
                            "under " + table.heading(cell.place().column())
                                    + ", the label gives no strike near the spot if it is a " + Names.of(kind)
                                    + ". Correct it, or the underlying's surfaceAxis.");
                    break;
                }
                quotes.add(new RawQuote(
                        row.number(), "", OptionType.CALL, strike, years, null, null, null, vol, false, true, null));
            }
        }
        return quotes;
    }

    private Optional<SurfaceAxis> namedAxis() {
        String corner = table.names().get(0);
        if (corner.matches(".*((forward|fwd)moneyness|k/f).*")) {
            return Optional.of(SurfaceAxis.FORWARD_MONEYNESS);
        }
        if (corner.matches(".*(moneyness|k/s).*")) {
            return Optional.of(SurfaceAxis.MONEYNESS);
        }
        if (corner.contains("delta")) {
            return Optional.of(SurfaceAxis.DELTA);
        }
        return corner.contains("strike") && axis.isPlain() ? Optional.of(SurfaceAxis.STRIKE) : Optional.empty();
    }

    /** Cells without a percent sign are all decimals, or all per cent. */
    private ToDoubleFunction<Cell> unit() {
        Predicate<Cell> signed =
                cell -> cell.place().row().isPercent(cell.place().column());
        double median = StatUtils.percentile(
                cells.stream().filter(signed.negate()).mapToDouble(Cell::value).toArray(), 50);
        if (median > HIGH && median <= SURELY_PER_CENT) {
            table.atHeader()
                    .warning(
                            "high-volatility",
                            "most volatilities are read as over 100%. If per cent is meant, add percent signs.");
        }
        return cell -> cell.value() / (median > SURELY_PER_CENT && !signed.test(cell) ? 100 : 1);
    }

    /** A tenor runs from the valuation date to an open day. Under a corner that names the other axis first, a plain number may be a label of that. */
    private Optional<Double> years(Place place, LocalDate today, BusinessCalendar calendar) {
        Row row = place.row();
        String text = requireNonNullElse(row.text(place.column()), "");
        Matcher tenor = TENOR.matcher(Names.fold(text));
        if (tenor.matches() && !DATE.matcher(text).matches()) {
            int count = Integer.parseInt(tenor.group(1));
            LocalDate date = switch (tenor.group(2)) {
                case "d" -> today.plusDays(count);
                case "w" -> today.plusWeeks(count);
                case "m" -> today.plusMonths(count);
                default -> today.plusYears(count);
            };
            return Optional.of(Schedule.years(today, calendar.modifiedFollowing(date)));
        }
        if (text.isEmpty()) {
            row.missing(place.column(), "expiry", "a date, a tenor such as 6M, or a number of years");
        }
        boolean plain = !DATE.matcher(text).matches()
                && !table.names().get(0).matches("(strike|delta|k|(forward|fwd|spot)?moneyness).*");
        return Tenors.years(text)
                .or(() -> !plain ? Optional.empty() : row.number(place.column()).filter(number -> number < 30))
                .or(() -> Optional.ofNullable(row.date(place.column())).map(date -> Schedule.years(today, date)));
    }
}
