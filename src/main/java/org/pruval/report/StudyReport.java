package org.pruval.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.market.BenchmarkRule;
import org.pruval.modelrisk.Weighting;
import org.pruval.report.Chart.Series;
import org.pruval.report.Chart.Style;
import org.pruval.result.ModelRisk;
import org.pruval.result.Result;
import org.pruval.result.StudyResult;
import org.pruval.result.StudyResult.Day;
import org.pruval.result.StudyResult.Point;

/** A study's tables and charts, as a PDF and a workbook. */
public final class StudyReport {
    private static final int MOST_CHARTED = 24;
    private static final Map<Weighting, Integer> COLOURS =
            Map.of(Weighting.PRUDENT, Palette.RED, Weighting.EVIDENCE, Palette.SKY, Weighting.PLAUSIBLE, Palette.NAVY);

    private final StudyResult study;
    private final Format money;
    private final String title;
    private final String xLabel;
    private final Map<String, List<Point>> byPosition;

    public StudyReport(StudyResult study) {
        this.study = study;
        this.money = Format.money(study.points().stream().map(Point::figures));
        this.title = "Model risk by " + study.variable();
        this.xLabel = switch (study.variable()) {
            case "date" -> "Days after " + study.points().get(0).value();
            case "expiry" -> "Years to expiry";
            default -> capital(study.variable());
        };
        this.byPosition = study.points().stream()
                .collect(Collectors.groupingBy(Point::position, LinkedHashMap::new, Collectors.toList()));
    }

    /** The table that answers the study's question. */
    public Table headline() {
        return study.stability().isEmpty()
                ? points().without("Run", "AVA by evidence", "AVA by plausible")
                : stability();
    }

    public byte[] pdf() {
        PdfPages pages = new PdfPages(title, title + "  ·  Study " + study.studyId(), study.valuationDate());
        pages.line(title, 18, Palette.NAVY, 0);
        pages.text((study.status() == Result.Status.COMPLETE ? "" : "INCOMPLETE: some points could not be valued. ")
                + "Variants of the run of " + study.valuationDate()
                + ". Booked values and reserves are left out. Each point comes from a stored run, which the workbook names. "
                + Text.count(study.problems().size(), "warning") + "; any are at the end.");
        pages.section("Charts", 170);
        pages.charts(charts(), 165, PdfPlot::draw);
        for (Table table : tables()) {
            pages.section(table.name(), 70);
            pages.table(table.without("Run", "File", "Row").first(600));
        }
        return pages.close();
    }

    public byte[] workbook() {
        ExcelSheets sheets = new ExcelSheets();
        tables().forEach(sheets::add);
        ExcelCharts charts = new ExcelCharts(sheets);
        charts.sheet("Charts", charts(), charts::draw);
        sheets.workbook.setSheetOrder(ExcelCharts.DATA, sheets.workbook.getNumberOfSheets() - 1);
        return sheets.close(title, study.valuationDate());
    }

    private List<Table> tables() {
        return Stream.of(stability(), days(), points(), RunTables.problems(study.problems()))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private Table points() {
        return Table.of(
                        "Points",
                        "In " + study.currency()
                                + ", for each position alone, before aggregation; liabilities are negative.",
                        byPosition.values().stream().flatMap(List::stream).toList())
                .text("Position", Point::position)
                .column(
                        capital(study.variable()),
                        study.variable().equals("date") ? Format.DATE : Format.FREE,
                        point -> point.value().matches("\\d{4}-.*") ? LocalDate.parse(point.value()) : point.x())
                .column(
                        "Fair value",
                        money,
                        point -> requireNonNullElse(point.figures().fairValue(), BookTables.NOT_VALUED))
                .column("AVA", money, BookTables.risk(Point::figures, ModelRisk::ava))
                .column("Standard error", money, BookTables.risk(Point::figures, ModelRisk::standardError))
                .column("AVA by evidence", money, BookTables.risk(Point::figures, ModelRisk::evidenceAva))
                .column("AVA by plausible", money, BookTables.risk(Point::figures, ModelRisk::plausibleAva))
                .column("Absolute (3.3)", money, BookTables.risk(Point::figures, ModelRisk::absolute))
                .column("Relative (3.4)", Format.PERCENT, BookTables.risk(Point::figures, ModelRisk::relative))
                .column(
                        "Absolute deviation (3.7)",
                        money,
                        BookTables.risk(Point::figures, ModelRisk::absoluteDeviation))
                .text("Run", Point::runId)
                .build();
    }

    private Table days() {
        Table.Builder<Day> table = Table.of(
                        "Days",
                        "The total AVA after aggregation, in " + study.currency()
                                + ", and each class's weight by the evidence.",
                        study.days())
                .column("Date", Format.DATE, Day::date)
                .column("Spot", Format.PRICE, Day::spot);
        Arrays.stream(Weighting.values())
                .map(Names::of)
                .forEach(name ->
                        table.column("AVA, " + name, money, day -> day.ava().get(name)));
        models(study.days().stream().map(Day::weights))
                .forEach(model ->
                        table.column(model, Format.PERCENT, day -> day.weights().get(model)));
        return table.build();
    }

    private Table stability() {
        return Table.of(
                        "Stability",
                        "Of the total AVA over " + Text.count(study.days().size(), "day") + ", in " + study.currency()
                                + ". Variation is the standard deviation over the mean; a change is the gap between two days in a row over their mean.",
                        study.stability())
                .text("Weighting", StudyResult.Stability::weighting)
                .column("Mean", money, StudyResult.Stability::mean)
                .column("Lowest", money, StudyResult.Stability::lowest)
                .column("Highest", money, StudyResult.Stability::highest)
                .column("Variation", Format.PERCENT, StudyResult.Stability::variation)
                .column("Median change", Format.PERCENT, StudyResult.Stability::medianChange)
                .column("Largest change", Format.PERCENT, StudyResult.Stability::largestChange)
                .build();
    }

    private List<Chart> charts() {
        List<Chart> charts = new ArrayList<>();
        add(
                charts,
                "Total AVA, by weighting",
                study.currency(),
                false,
                Stream.of(Weighting.EVIDENCE, Weighting.PLAUSIBLE, Weighting.PRUDENT)
                        .map(weighting -> line(
                                Names.of(weighting),
                                requireNonNull(COLOURS.get(weighting)),
                                study.days(),
                                Day::x,
                                day -> day.ava().get(Names.of(weighting)))));
        add(
                charts,
                "Class weights, by the evidence",
                "Weight",
                true,
                models(study.days().stream().map(Day::weights))
                        .map(model -> line(
                                model,
                                Palette.of(model),
                                study.days(),
                                Day::x,
                                day -> day.weights().get(model))));
        byPosition.entrySet().stream().limit(MOST_CHARTED).forEach(entry -> {
            String id = entry.getKey();
            List<Point> points = entry.getValue();
            add(
                    charts,
                    id + ": relative model risk",
                    "Share of value",
                    true,
                    Stream.of(
                            line(
                                    "relative (3.4)",
                                    Palette.NAVY,
                                    points,
                                    Point::x,
                                    BookTables.risk(Point::figures, ModelRisk::relative)),
                            line(
                                    "AVA / fair value",
                                    Palette.RED,
                                    points,
                                    Point::x,
                                    BookTables.risk(Point::figures, ModelRisk::shareOfFairValue))));
            add(
                    charts,
                    id + ": absolute model risk",
                    study.currency(),
                    false,
                    Stream.of(
                            line(
                                    "absolute (3.3)",
                                    Palette.NAVY,
                                    points,
                                    Point::x,
                                    BookTables.risk(Point::figures, ModelRisk::absolute)),
                            line(
                                    "absolute deviation (3.7)",
                                    Palette.SKY,
                                    points,
                                    Point::x,
                                    BookTables.risk(Point::figures, ModelRisk::absoluteDeviation)),
                            line(
                                    "AVA",
                                    Palette.RED,
                                    points,
                                    Point::x,
                                    BookTables.risk(Point::figures, ModelRisk::ava))));
            if (study.days().isEmpty()) {
                add(
                        charts,
                        id + ": value by class",
                        study.currency(),
                        false,
                        models(points.stream().map(point -> point.figures().byClass()))
                                .map(model -> line(
                                        model,
                                        Palette.of(model),
                                        points,
                                        Point::x,
                                        point -> point.figures().byClass().get(model))));
                BenchmarkRule.evenly(points, 3)
                        .forEach(point -> Charts.distribution(
                                        id + " at " + point.value(), point.figures(), study.currency())
                                .ifPresent(charts::add));
            }
        });
        return charts;
    }

    private void add(List<Chart> charts, String name, String yLabel, boolean percent, Stream<Series> lines) {
        List<Series> series = lines.filter(line -> line.x().length > 0).toList();
        if (!series.isEmpty()) {
            charts.add(new Chart(name, xLabel, yLabel, percent, series));
        }
    }

    /** Items without a value are left out. */
    private static <T> Series line(String name, int colour, List<T> items, ToDoubleFunction<T> x, Table.Cell<T> y) {
        List<T> drawn = items.stream().filter(item -> y.of(item) != null).toList();
        return new Series(
                name,
                Style.LINE,
                colour,
                drawn.stream().mapToDouble(x).toArray(),
                drawn.stream()
                        .mapToDouble(item -> ((Number) requireNonNull(y.of(item))).doubleValue())
                        .toArray());
    }

    private static Stream<String> models(Stream<Map<String, Double>> byModel) {
        return byModel.flatMap(each -> each.keySet().stream()).distinct();
    }

    private static String capital(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }
}
