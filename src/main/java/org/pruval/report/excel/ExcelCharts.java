package org.pruval.report.excel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.xml.namespace.QName;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.*;
import org.apache.poi.xddf.usermodel.chart.*;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.pruval.report.chart.Axis;
import org.pruval.report.chart.BarChart;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;

/** Native Excel charts. Their points stand on a sheet of their own, one to a row. */
final class ExcelCharts {
    static final String DATA = "Chart data";

    private static final int ROWS = 16;
    private static final int COLUMNS = 8;

    private final ExcelSheets sheets;
    private final List<Points> stored = new ArrayList<>();
    private int nextRow = 1;

    /** @param first its first row on the sheet */
    private record Points(String chart, String series, List<?> x, double[] y, int first) {
        String range(int column) {
            return new CellRangeAddress(first, first + y.length - 1, column, column).formatAsString(DATA, true);
        }

        XDDFNumericalDataSource<Double> values() {
            return XDDFDataSourcesFactory.fromArray(Arrays.stream(y).boxed().toArray(Double[]::new), range(3), 3);
        }
    }

    ExcelCharts(ExcelSheets sheets) {
        this.sheets = sheets;
        XSSFSheet data = sheets.sheet(DATA);
        sheets.header(
                data,
                Table.of(DATA, "", List.of())
                        .text("Chart", row -> null)
                        .text("Series", row -> null)
                        .column("x", Format.FREE, row -> null)
                        .column("y", Format.FREE, row -> null)
                        .build(),
                0);
        IntStream.range(0, 4).forEach(column -> data.setColumnWidth(column, 256 * (column == 0 ? 40 : 24)));
        data.createFreezePane(0, 1);
        // Nobody reads the points on paper.
        sheets.workbook.setPrintArea(sheets.workbook.getSheetIndex(data), 0, 3, 0, 25);
        sheets.stream(DATA, this::write);
    }

    /** A sheet of charts, two to a row and four to a printed page. */
    <T> void sheet(String name, List<T> charts, BiConsumer<XSSFChart, T> drawing) {
        if (charts.isEmpty()) {
            return;
        }
        XSSFSheet sheet = sheets.sheet(name);
        sheet.setDisplayGridlines(false);
        for (int i = 0; i < charts.size(); i++) {
            int row = i / 2 * ROWS;
            int column = i % 2 * COLUMNS;
            drawing.accept(place(sheet, column, row, column + COLUMNS, row + ROWS), charts.get(i));
            if (i > 0 && i % 4 == 0) {
                sheet.setRowBreak(row - 1);
            }
        }
    }

    XSSFChart place(XSSFSheet sheet, int left, int top, int right, int bottom) {
        return sheet.createDrawingPatriarch().createChart(new XSSFClientAnchor(0, 0, 0, 0, left, top, right, bottom));
    }

    void draw(XSSFChart target, Chart chart) {
        title(target, chart.title());
        XDDFValueAxis x = valueAxis(target, AxisPosition.BOTTOM, chart.xLabel(), chart.xAxis(), false);
        XDDFValueAxis y = valueAxis(target, AxisPosition.LEFT, chart.yLabel(), chart.yAxis(), chart.percentY());
        XDDFScatterChartData plot = (XDDFScatterChartData) target.createData(ChartTypes.SCATTER, x, y);
        plot.setVaryColors(false);
        // LibreOffice joins a series that is shorter than the others to a stray point, so each repeats its last.
        int length = chart.series().stream()
                .mapToInt(source -> source.x().length)
                .max()
                .orElse(0);
        UnaryOperator<double[]> padded = values -> IntStream.range(0, length)
                .mapToDouble(i -> values[Math.min(i, values.length - 1)])
                .toArray();
        for (Chart.Series source : chart.series()) {
            Points points = store(
                    chart.title(),
                    source.name(),
                    Arrays.stream(padded.apply(source.x())).boxed().toList(),
                    padded.apply(source.y()));
            XDDFScatterChartData.Series series = (XDDFScatterChartData.Series) plot.addSeries(
                    XDDFDataSourcesFactory.fromArray(points.x().toArray(Double[]::new), points.range(2), 2),
                    points.values());
            series.setTitle(source.name(), null);
            series.setSmooth(false);
            XDDFLineProperties line = new XDDFLineProperties(
                    source.style() == Chart.Style.DOTS ? new XDDFNoFillProperties() : fill(source.colour()));
            line.setWidth(1.5);
            if (source.style() == Chart.Style.DASHED_MARK) {
                line.setPresetDash(new XDDFPresetLineDash(PresetLineDash.DASH));
            }
            series.setLineProperties(line);
            series.setMarkerStyle(source.style() == Chart.Style.DOTS ? MarkerStyle.CIRCLE : MarkerStyle.NONE);
            if (source.style() == Chart.Style.DOTS) {

                new XDDFShapeProperties(series.getCTScatterSer().getMarker().addNewSpPr())
                        .setFillProperties(fill(source.colour()));
            }
        }
        finish(target, plot);
    }

    void draw(XSSFChart target, BarChart chart) {
        title(target, chart.title());
        XDDFCategoryAxis categories = target.createCategoryAxis(AxisPosition.LEFT);
        categories.setOrientation(AxisOrientation.MAX_MIN);
        XDDFValueAxis values = valueAxis(target, AxisPosition.BOTTOM, chart.label(), chart.axis(), chart.percent());
        values.setCrosses(AxisCrosses.MAX);
        values.setTickLabelPosition(AxisTickLabelPosition.NEXT_TO);
        values.setCrossBetween(AxisCrossBetween.BETWEEN);
        XDDFBarChartData plot = (XDDFBarChartData) target.createData(ChartTypes.BAR, categories, values);
        plot.setBarDirection(BarDirection.BAR);
        plot.setVaryColors(false);
        if (chart.stacked()) {
            plot.setBarGrouping(BarGrouping.STACKED);
            // POI's small schema set lacks the type that setOverlap needs.
            try (XmlCursor cursor = target.getCTChart()
                    .getPlotArea()
                    .getBarChartArray(0)
                    .getAxIdArray(0)
                    .newCursor()) {
                cursor.beginElement(new QName(cursor.getName().getNamespaceURI(), "overlap"));
                cursor.insertAttributeWithValue("val", "100");
            }
            bars(plot, chart, " ", chart.starts()).setFillProperties(new XDDFNoFillProperties());
        }
        chart.series()
                .forEach(bars -> bars(plot, chart, bars.name(), bars.values()).setFillProperties(fill(bars.colour())));
        finish(target, plot);
    }

    private XDDFChartData.Series bars(XDDFBarChartData plot, BarChart chart, String name, double[] values) {
        Points points = store(chart.title(), name, chart.categories(), values);
        XDDFChartData.Series series = plot.addSeries(
                XDDFDataSourcesFactory.fromArray(chart.categories().toArray(String[]::new), points.range(2), 2),
                points.values());
        series.setTitle(name, null);
        return series;
    }

    /** POI marks titles with the machine's language, which would make the file depend on it. */
    private static void finish(XSSFChart chart, XDDFChartData plot) {
        // The chart's own plot() would also copy every point to an embedded workbook, which is never saved.
        IntStream.range(0, plot.getSeriesCount()).forEach(i -> plot.getSeries(i).plot());
        try (XmlCursor cursor = chart.getCTChartSpace().newCursor()) {
            for (; cursor.hasNextToken(); cursor.toNextToken()) {
                if (cursor.isStart()) {
                    cursor.removeAttribute(new QName("lang"));
                }
            }
        }
    }

    private static void title(XSSFChart chart, String title) {
        chart.setTitleText(title);
        chart.setTitleOverlay(false);
        chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
        chart.getCTChart()
                .getTitle()
                .getTx()
                .getRich()
                .getPArray(0)
                .getRArray(0)
                .getRPr()
                .setSz(1100);
        chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
    }

    private static XDDFValueAxis valueAxis(
            XSSFChart chart, AxisPosition position, String label, Axis scale, boolean percent) {
        XDDFValueAxis axis = chart.createValueAxis(position);
        axis.setTitle(label);
        axis.setMinimum(scale.low());
        axis.setMaximum(scale.high());
        axis.setMajorUnit(scale.step());
        axis.setNumberFormat(scale.format(percent).excel());
        axis.setCrosses(AxisCrosses.MIN);
        axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
        axis.getOrAddMajorGridProperties().setLineProperties(new XDDFLineProperties(fill(Palette.RULE)));
        return axis;
    }

    private Points store(String chart, String series, List<?> x, double[] y) {
        stored.add(new Points(chart, series, x, y, nextRow));
        nextRow += y.length;
        return stored.get(stored.size() - 1);
    }

    private void write(Sheet sheet) {
        for (Points points : stored) {
            for (int i = 0; i < points.y().length; i++) {
                Row row = sheet.createRow(points.first() + i);
                List<Object> cells =
                        List.of(points.chart(), points.series(), points.x().get(i), points.y()[i]);
                for (int column = 0; column < cells.size(); column++) {
                    sheets.write(
                            row.createCell(column),
                            cells.get(column),
                            ExcelSheets.Appearance.plain(column < 2 ? Format.TEXT : Format.FREE, false));
                }
            }
        }
    }

    private static XDDFFillProperties fill(int colour) {
        return new XDDFSolidFillProperties(XDDFColor.from(Palette.bytes(colour)));
    }
}
