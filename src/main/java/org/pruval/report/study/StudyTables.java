package org.pruval.report.study;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.modelrisk.Weighting;
import org.pruval.report.content.BookTables;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.ModelRisk;
import org.pruval.result.StudyResult;
import org.pruval.result.StudyResult.Day;
import org.pruval.result.StudyResult.Point;

/** The tables of a study. */
final class StudyTables {
    private final StudyResult study;
    private final Format money;

    StudyTables(StudyResult study) {
        this.study = study;
        this.money = Format.money(study.points().stream().map(Point::figures));
    }

    Table points() {
        return Table.of(
                        "Points",
                        "In " + study.currency()
                                + ", for each position alone, before aggregation; liabilities are negative.",
                        byPosition(study).values().stream()
                                .flatMap(List::stream)
                                .toList())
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

    Table days() {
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

    Table stability() {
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

    static Stream<String> models(Stream<Map<String, Double>> byModel) {
        return byModel.flatMap(each -> each.keySet().stream()).distinct();
    }

    static String capital(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    static Map<String, List<Point>> byPosition(StudyResult study) {
        return study.points().stream()
                .collect(Collectors.groupingBy(Point::position, LinkedHashMap::new, Collectors.toList()));
    }
}
