package org.pruval.report.pdf;

import com.lowagie.text.Chunk;
import com.lowagie.text.Document;
import com.lowagie.text.Image;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfEncryption;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfString;
import com.lowagie.text.pdf.PdfTemplate;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.report.chart.BarChart;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.table.Table;

/** An A4 document under construction. A heading waits for what follows it, so it never ends a page. Equal content gives equal bytes. */
public final class PdfPages {
    /** Longer tables are cut, so that a bank's book stays readable; the workbook has the other rows. */
    public static final int MOST_ROWS = 200;

    /** The height of a chart, in points. */
    public static final float CHART = 168;

    static final float MARGIN = 42;
    static final String ANNEX = "Annex ";
    private static final float BODY = 8.5f;
    private static final float TABLE = 7.2f;

    /** A table that is lower than this is not parted. */
    private static final float LOW_TABLE = 220;

    private final PdfFonts fonts = new PdfFonts();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Document document = new Document(PageSize.A4, MARGIN, MARGIN, MARGIN, MARGIN + 6);
    private final PdfWriter writer = PdfWriter.getInstance(document, bytes);
    private final PdfMargins margins;
    private final PdfContents contents;
    private @Nullable String waitingChapter;
    private @Nullable String waitingHeading;
    private float width = PageSize.A4.getWidth() - 2 * MARGIN;
    private int chapters;
    private boolean annexes;
    private boolean hasContents;

    /** @param mark stands at the head of every page */
    public PdfPages(String title, String footer, String mark, int markColour, LocalDate date) {
        // OpenPDF writes the offsets of its objects in the default locale's digits, which would break the file.
        if (DecimalFormatSymbols.getInstance().getZeroDigit() != '0') {
            Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        }
        document.setGlyphSubstitutionEnabled(false);
        margins = new PdfMargins(fonts, footer, new Phrase(mark, fonts.bold(8, markColour)));
        writer.setPageEvent(margins);
        writer.setLinearPageMode();
        writer.setViewerPreferences(PdfWriter.PageModeUseOutlines);
        document.addTitle(title);
        document.open();
        contents = new PdfContents(writer);
        byte[] id = footer.getBytes(StandardCharsets.UTF_8);
        writer.getInfo().put(PdfName.CREATIONDATE, new PdfString("D:" + date.format(DateTimeFormatter.BASIC_ISO_DATE)));
        writer.getInfo().put(PdfName.FILEID, PdfEncryption.createInfoId(id, id));
    }

    /** The height that is left on this page. */
    public float room() {
        return writer.getVerticalPosition(true) - document.bottom();
    }

    /** The first page's title. */
    public void title(String title) {
        contents.bookmark("Summary");
        line(title, 18, Palette.NAVY, 0);
    }

    /** Ends the first page. The second will be the contents. */
    public void contentsFollow() {
        document.newPage();
        margins.page++;
        hasContents = true;
    }

    /** From here on, chapters are annexes. */
    public void annexes() {
        annexes = true;
        chapters = 0;
    }

    /** Starts a page that lies on its side, or one that stands again. */
    public void turn(boolean landscape) {
        Rectangle size = landscape ? new Rectangle(PageSize.A4.getHeight(), PageSize.A4.getWidth()) : PageSize.A4;
        document.setPageSize(size);
        document.newPage();
        width = size.getWidth() - 2 * MARGIN;
    }

    /** It gets the next number, unless nothing follows it. */
    public void chapter(String title) {
        waitingChapter = title;
        waitingHeading = null;
    }

    public void heading(String title) {
        waitingHeading = title;
    }

    /** Sets the headings that wait, on a page that has this much room beside them. */
    private void start(float height) {
        if (room() < height + (waitingChapter == null ? 0 : 36) + (waitingHeading == null ? 0 : 26)) {
            document.newPage();
        }
        if (waitingChapter != null) {
            chapters++;
            String title =
                    (annexes ? ANNEX + (char) ('A' + chapters - 1) : String.valueOf(chapters)) + "  " + waitingChapter;
            contents.chapter(title, margins.page);
            line(title, 13, Palette.NAVY, 14);
        }
        if (waitingHeading != null) {
            contents.heading(waitingHeading);
            line(waitingHeading, 9.5f, Palette.NAVY, 9);
        }
        waitingChapter = null;
        waitingHeading = null;
    }

    private void line(String text, float size, int colour, float above) {
        add(new Paragraph(1.2f * size, text, fonts.bold(size, colour)), above, 4);
    }

    public void text(String text) {
        start(waitingChapter != null ? 150 : Math.min(60, height(text, BODY)));
        add(new Paragraph(1.4f * BODY, text, fonts.regular(BODY, Palette.INK)), 0, 3);
    }

    /** About, with its spacing. */
    private float height(String text, float size) {
        return text.isEmpty()
                ? 0
                : 3 + 1.4f * size * (float) Math.ceil(fonts.regular.getWidthPoint(text, size) / (0.93 * width));
    }

    /** Adds it unless that would leave less than {@code spare} on the page. */
    public boolean bullet(String text, float spare) {
        if (room() < height(text, BODY) + spare + (waitingHeading == null ? 0 : 26)) {
            return false;
        }
        start(0);
        Paragraph paragraph = new Paragraph(1.4f * BODY, "•  " + text, fonts.regular(BODY, Palette.INK));
        paragraph.setIndentationLeft(10.5f);
        paragraph.setFirstLineIndent(-10.5f);
        add(paragraph, 0, 2);
        return true;
    }

    /** @param following the height of what must stay with it */
    public void note(String text, float following) {
        start(height(text, 7) + following);
        if (!text.isEmpty()) {
            add(new Paragraph(9.5f, text, fonts.regular(7, Palette.GREY)), 0, 2);
        }
    }

    private void add(Paragraph paragraph, float above, float below) {
        paragraph.setSpacingBefore(above);
        paragraph.setSpacingAfter(below);
        document.add(paragraph);
    }

    /** A tinted box across the page, with a label over a large figure. */
    public void banner(String label, String figure, String after, int background, int colour) {
        PdfPCell cell = new PdfPCell();
        cell.addElement(new Paragraph(12, label, fonts.regular(9, colour)));
        Paragraph line = new Paragraph(27, figure, fonts.bold(21, colour));
        line.add(new Chunk(after, fonts.regular(11, colour)));
        cell.addElement(line);
        cell.setBorder(Rectangle.NO_BORDER);
        cell.setBackgroundColor(new Color(background));
        cell.setPadding(12);
        cell.setPaddingTop(6);
        PdfPTable box = new PdfPTable(1);
        box.addCell(cell);
        add(box);
    }

    public void table(Table table) {
        if (table.rows().isEmpty()) {
            note(table.note(), 0);
            return;
        }
        PdfPTable grid = PdfTables.of(table.filled(), fonts, width, TABLE);
        grid.setTotalWidth(width);
        float whole = grid.getTotalHeight();
        float first = (float) IntStream.range(0, Math.min(4, grid.size()))
                .mapToDouble(grid::getRowHeight)
                .sum();
        note(table.note(), 14 + (whole < (width > PageSize.A4.getWidth() ? 400 : LOW_TABLE) ? whole : first));
        add(grid);
    }

    /** Under a heading, and cut if it is long. */
    public void table(String heading, Table table) {
        heading(heading);
        table(table.first(MOST_ROWS));
    }

    /** Each under its name. */
    public void tablesWithRows(List<Table> tables) {
        tables.stream().filter(table -> !table.rows().isEmpty()).forEach(table -> table(table.name(), table));
    }

    /** A table on the left, and beside it a chart if there is one. */
    public void beside(Table table, Optional<BarChart> chart, float height) {
        float left = 0.58f * width;
        pair(table, left, plot(width - left - 14, height, plot -> chart.ifPresent(plot::draw)));
    }

    public void beside(Table table, Table other) {
        pair(table, width / 2 - 7, new PdfPCell(unstretched(other, width / 2 - 7)));
    }

    private void pair(Table table, float left, PdfPCell right) {
        PdfPTable pair = new PdfPTable(new float[] {left, width - left});
        pair.getDefaultCell().setBorder(Rectangle.NO_BORDER);
        pair.getDefaultCell().setPadding(0);
        pair.addCell(unstretched(table, left));
        right.setBorder(Rectangle.NO_BORDER);
        right.setPaddingLeft(14);
        pair.addCell(right);
        pair.setTotalWidth(width);
        start(pair.getTotalHeight() + 14);
        add(pair);
    }

    /** In a cell, a table's last row takes up the spare height. This one's is empty. */
    private PdfPTable unstretched(Table table, float across) {
        PdfPTable grid = PdfTables.of(table, fonts, across, 7.6f);
        PdfPCell spare = new PdfPCell();
        spare.setBorder(Rectangle.NO_BORDER);
        spare.setColspan(table.columns().size());
        spare.setPadding(0);
        grid.addCell(spare);
        return grid;
    }

    public void charts(List<Chart> charts, float height) {
        grid(charts, height, PdfPlot::draw);
    }

    public void barCharts(List<BarChart> charts, float height) {
        grid(charts, height, PdfPlot::draw);
    }

    /** Two to a row. */
    private <T> void grid(List<T> charts, float height, BiConsumer<PdfPlot, T> drawing) {
        if (charts.isEmpty()) {
            waitingHeading = null;
            return;
        }
        start(height + 14);
        PdfPTable grid = new PdfPTable(2);
        grid.getDefaultCell().setBorder(Rectangle.NO_BORDER);
        charts.forEach(chart -> grid.addCell(plot(width / 2 - 6, height, plot -> drawing.accept(plot, chart))));
        grid.completeRow();
        add(grid);
    }

    private PdfPCell plot(float across, float height, Consumer<PdfPlot> drawing) {
        PdfTemplate canvas = writer.getDirectContent().createTemplate(across, height);
        drawing.accept(new PdfPlot(canvas, fonts, across, height));
        PdfPCell cell = new PdfPCell(Image.getInstance(canvas), false);
        cell.setBorder(Rectangle.NO_BORDER);
        cell.setPadding(0);
        return cell;
    }

    private void add(PdfPTable table) {
        table.setWidthPercentage(100);
        table.setSpacingBefore(4);
        table.setSpacingAfter(4);
        document.add(table);
    }

    public byte[] close() {
        if (hasContents) {
            turn(false);
            int last = margins.page - 1;
            margins.page = 2;
            line("Contents", 13, Palette.NAVY, 0);
            text(
                    "The numbered chapters explain the figure. The annexes hold the returns and the evidence, for those who check it. Where a long table is cut, its note says where the rest is.");
            add(contents.table(fonts));
            document.newPage();
            writer.reorderPages(IntStream.concat(IntStream.of(1, last), IntStream.range(2, last))
                    .toArray());
        }
        document.close();
        return bytes.toByteArray();
    }
}
