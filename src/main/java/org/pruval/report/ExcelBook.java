package org.pruval.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.usermodel.Name;

/** A workbook under construction. Its sheets stand in the order in which they are added, and the charts' data last. */
final class ExcelBook {
    private final ExcelSheets sheets = new ExcelSheets();
    private final ExcelCharts charts;
    private final List<Runnable> onClose = new ArrayList<>();

    /** @param first the tables that it starts with */
    ExcelBook(List<Table> first) {
        tables(first);
        charts = new ExcelCharts(sheets);
    }

    /** Each on a sheet of its own. */
    void tables(List<Table> tables) {
        tables.forEach(sheets::add);
    }

    void tablesWithRows(List<Table> tables) {
        tables.stream().filter(table -> !table.rows().isEmpty()).forEach(sheets::add);
    }

    /** A sheet of charts, unless there are none. */
    void charts(String sheet, List<Chart> drawn) {
        charts.sheet(sheet, drawn, charts::draw);
    }

    void barCharts(String sheet, List<BarChart> drawn) {
        charts.sheet(sheet, drawn, charts::draw);
    }

    /** Lets formulas call a figure by name: the one beside this label, in a table that has been added. */
    void define(String name, Table table, String label) {
        Name defined = sheets.workbook.createName();
        defined.setNameName(name);
        defined.setRefersToFormula("'" + table.name() + "'!$B$" + (ExcelSheets.HEADER + 2 + table.rowOf(label)));
    }

    ExcelCover cover(String sheet, String title) {
        return new ExcelCover(sheets, charts, sheet, title, onClose::add);
    }

    byte[] close(String title, LocalDate date) {
        onClose.forEach(Runnable::run);
        sheets.workbook.setSheetOrder(ExcelCharts.DATA, sheets.workbook.getNumberOfSheets() - 1);
        return sheets.close(title, date);
    }
}
