package org.pruval.report.excel;

import java.util.Optional;
import java.util.function.Consumer;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.pruval.report.chart.BarChart;
import org.pruval.report.chart.Palette;
import org.pruval.report.excel.ExcelSheets.Appearance;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;

/** A workbook's front sheet: a title, a few lines of text, and under them the totals beside a chart. */
public final class ExcelCover {
    private static final int COLUMNS = 10;
    private static final int CHARACTERS = 120;
    private static final int CHART_ROWS = 18;

    private final ExcelSheets sheets;
    private final ExcelCharts charts;
    private final XSSFSheet sheet;
    private final Consumer<Runnable> onClose;
    private int nextRow;

    ExcelCover(ExcelSheets sheets, ExcelCharts charts, String name, String title, Consumer<Runnable> onClose) {
        this.sheets = sheets;
        this.charts = charts;
        this.sheet = sheets.sheet(name);
        this.onClose = onClose;
        line(title, Appearance.TITLE);
    }

    public void note(String text) {
        line(text, Appearance.NOTE);
    }

    public void headline(String text, int colour) {
        line(text, new Appearance(Format.TEXT, 11, true, colour, -1));
    }

    /** @param total the label of the row to stress */
    public void totals(Table table, String total, Optional<BarChart> chart) {
        int header = nextRow + 1;
        int columns = table.columns().size();
        sheet.setDisplayGridlines(false);
        sheets.header(sheet, table, header);
        sheet.setColumnWidth(columns, 256 * 3);
        chart.ifPresent(
                bars -> charts.draw(charts.place(sheet, columns + 1, header, COLUMNS + 1, header + CHART_ROWS), bars));
        // The formulas refer to sheets that come later.
        onClose.accept(() -> {
            sheets.body(sheet, table, header);
            for (int column = 0; column < 2; column++) {
                Appearance stressed =
                        new Appearance(table.columns().get(column).format(), 10, true, Palette.INK, Palette.SHADE);
                sheet.getRow(header + 1 + table.rowOf(total)).getCell(column).setCellStyle(sheets.style(stressed));
            }
        });
    }

    private void line(String text, Appearance appearance) {
        sheets.across(sheet, new CellRangeAddress(nextRow, nextRow, 0, COLUMNS), text, appearance, CHARACTERS);
        nextRow++;
    }
}
