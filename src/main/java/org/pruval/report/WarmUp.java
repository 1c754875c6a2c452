package org.pruval.report;

import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.excel.ExcelWorkbook;
import org.pruval.report.pdf.PdfPages;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;

/** Writes two small reports and drops them, so that their libraries load while the run is busy with other work. */
public final class WarmUp implements AutoCloseable {
    private final CompletableFuture<Void> done = CompletableFuture.runAsync(WarmUp::write);

    private static void write() {
        Table table = Table.of("Table", "Note", List.of(1.0))
                .text("Name", row -> "Total")
                .column("Amount", Format.PRICE, row -> new Table.Formula("SUM({Table!Name})", row))
                .build();
        List<Chart> charts = List.of(new Chart(
                "Chart",
                "x",
                "y",
                false,
                List.of(new Chart.Series(
                        "Series", Chart.Style.DOTS, Palette.INK, new double[] {0, 1}, new double[] {0, 1}))));
        ExcelWorkbook workbook = new ExcelWorkbook(List.of(table), "Mark");
        workbook.charts("Charts", charts);
        workbook.close("Title", LocalDate.of(2000, 1, 1));
        PdfPages pages = new PdfPages("Title", "Footer", "Mark", Palette.INK, LocalDate.of(2000, 1, 1));
        pages.table("Heading", table);
        pages.charts(charts, PdfPages.CHART);
        pages.close();
    }

    /** Waits for it. If it has failed, so will the real reports, and they say why. */
    @Override
    public void close() {
        done.exceptionally(failure -> null).join();
    }
}
