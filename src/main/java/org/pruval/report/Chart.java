package org.pruval.report;

import java.util.Arrays;
import java.util.List;

/** A chart on two numeric axes, as the PDF and the workbook both draw it. */
record Chart(String title, String xLabel, String yLabel, boolean percentY, List<Series> series) {

    enum Style {
        LINE,
        DOTS,
        /** An outline that is filled down to zero. */
        AREA,
        /** A vertical line that marks a value. */
        SOLID_MARK,
        DASHED_MARK
    }

    /** @param colour as 0xRRGGBB */
    record Series(String name, Style style, int colour, double[] x, double[] y) {}

    Axis xAxis() {
        return Axis.over(
                series.stream().flatMapToDouble(each -> Arrays.stream(each.x())).summaryStatistics(), 4);
    }

    Axis yAxis() {
        return Axis.over(
                series.stream().flatMapToDouble(each -> Arrays.stream(each.y())).summaryStatistics(), 5);
    }
}
