package org.pruval.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Horizontal bars by category, from zero. */
record BarChart(String title, String label, boolean percent, List<String> categories, List<Bars> series) {

    record Bars(String name, int colour, double[] values) {}

    Axis axis() {
        return Axis.over(
                DoubleStream.concat(
                                DoubleStream.of(0),
                                series.stream().flatMapToDouble(bars -> Arrays.stream(bars.values())))
                        .summaryStatistics(),
                5);
    }
}
