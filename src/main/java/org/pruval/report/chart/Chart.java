package org.pruval.report.chart;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pruval.report.table.Format;

/** A chart on two numeric axes, as the PDF and the workbook both draw it. */
public record Chart(String title, String xLabel, String yLabel, boolean percentY, List<Series> series) {

    public enum Style {
        LINE,
        DOTS,
        /** An outline that is filled down to zero. */
        AREA,
        /** A vertical line that marks a value. */
        SOLID_MARK,
        DASHED_MARK
    }

    /** @param colour as 0xRRGGBB */
    public record Series(String name, Style style, int colour, double[] x, double[] y) {}

    private static final String DATE = "Date";

    public static Chart throughTime(String title, String yLabel, boolean percentY, List<Series> series) {
        return new Chart(
                title,
                DATE,
                yLabel,
                percentY,
                series.stream().filter(each -> each.x().length > 0).toList());
    }

    public static <T> Series line(
            String name, int colour, List<T> items, Function<T, LocalDate> date, ToDoubleFunction<T> value) {
        return dated(name, Style.LINE, colour, items, date, value);
    }

    public static <T> Series dated(
            String name,
            Style style,
            int colour,
            List<T> items,
            Function<T, LocalDate> date,
            ToDoubleFunction<T> value) {
        return new Series(
                name,
                style,
                colour,
                items.stream().map(date).mapToDouble(Format::serial).toArray(),
                items.stream().mapToDouble(value).toArray());
    }

    public Axis xAxis() {
        return Axis.over(
                series.stream().flatMapToDouble(each -> Arrays.stream(each.x())).summaryStatistics(),
                4,
                xLabel.equals(DATE));
    }

    public Axis yAxis() {
        return Axis.over(
                series.stream().flatMapToDouble(each -> Arrays.stream(each.y())).summaryStatistics(), 5);
    }
}
