package org.pruval.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Horizontal bars by category.
 *
 * @param starts of a waterfall, whose series share one row; empty for bars side by side from zero
 */
public record BarChart(
        String title, String label, boolean percent, List<String> categories, List<Bars> series, double[] starts) {
    public BarChart(String title, String label, boolean percent, List<String> categories, List<Bars> series) {
        this(title, label, percent, categories, series, new double[0]);
    }

    public boolean stacked() {
        return starts.length > 0;
    }

    public double start(int category) {
        return stacked() ? starts[category] : 0;
    }

    public record Bars(String name, int colour, double[] values) {}

    public Axis axis() {
        return Axis.over(
                DoubleStream.concat(
                                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(starts)),
                                series.stream()
                                        .flatMapToDouble(bars -> IntStream.range(0, categories.size())
                                                .mapToDouble(i -> start(i) + bars.values()[i])))
                        .summaryStatistics(),
                5);
    }
}
