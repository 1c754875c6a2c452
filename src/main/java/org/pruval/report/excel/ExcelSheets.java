package org.pruval.report.excel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.TempFile;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.report.chart.Palette;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.spool.Scratch;

/** A workbook under construction: tables as typed cells with live formulas. Equal content gives equal bytes. */
final class ExcelSheets {
    /** Excel's limit, in points. */
    private static final float TALLEST_ROW = 409;

    /** A table's header row on its own sheet, from 0: under the title and the note. */
    static final int HEADER = 2;

    private static final int MOST_ROWS = SpreadsheetVersion.EXCEL2007.getMaxRows() - HEADER - 1;
    private static final int WIDEST = 100;
    private static final int WIDEST_HEADER = 20;
    private static final int WIDEST_LABEL = 60;
    private static final int PAGE_CHARACTERS = 170;
    /** In rows. A longer sheet is for filtering, and prints only its top. */
    private static final int MOST_PRINTED = 500;

    private static final int LONGEST_TEXT = 32_767;
    private static final float LINE = 15;
    private static final Pattern REFERENCE = Pattern.compile("\\{(?:([^!}]+)!)?([^}]+)}");

    final XSSFWorkbook workbook = new XSSFWorkbook();

    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, Consumer<Sheet>> bodies = new LinkedHashMap<>();
    final ExcelLinks links = new ExcelLinks(tables);
    private final Map<Appearance, XSSFCellStyle> styles = new HashMap<>();

    /** @param fill as 0xRRGGBB, or -1 for none */
    record Appearance(Format format, int size, boolean bold, int colour, int fill) {
        static final Appearance TITLE = new Appearance(Format.TEXT, 14, true, Palette.NAVY, -1);
        static final Appearance NOTE = new Appearance(Format.TEXT, 10, false, Palette.GREY, -1);

        static Appearance plain(Format format, boolean linked) {
            return new Appearance(format, 10, false, linked ? Palette.LINK : Palette.INK, -1);
        }
    }

    XSSFSheet sheet(String name) {
        XSSFSheet sheet = workbook.createSheet(name);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setPaperSize(PrintSetup.A4_PAPERSIZE);
        sheet.getPrintSetup().setFitHeight((short) 0);
        sheet.setFitToPage(true);
        sheet.getFooter().setLeft("&A");
        sheet.getFooter().setRight("Page &P");
        return sheet;
    }

    /** A table on a sheet of its own, with a frozen header and filters. Its rows are streamed when the workbook closes. */
    void add(Table whole) {
        Table table = withinTheLimit(whole);
        tables.put(table.name(), table);
        XSSFSheet sheet = sheet(table.name());
        int last = table.columns().size() - 1;
        header(sheet, table, HEADER);
        stream(table.name(), streamed -> body(streamed, table, HEADER));
        hideEmptyColumns(sheet, table);
        int repeated = table.keyColumns();
        int pages = 1 + characters(sheet, 0, last) / PAGE_CHARACTERS;
        // On paper, text that starts in a repeated column would be cut off on every later page.
        int from = pages > 1 ? Math.min(repeated, last) : 0;
        int to = last;
        while (pages > 1 && to > from && characters(sheet, 0, to) > characters(sheet, 0, last) / pages) {
            to--;
        }
        across(sheet, 0, 0, pages > 1 ? Math.max(0, from - 1) : last, table.name(), Appearance.TITLE);
        across(sheet, 1, from, to, note(table), Appearance.NOTE);
        sheet.createFreezePane(repeated, HEADER + 1);
        sheet.getPrintSetup().setFitWidth((short) pages);
        sheet.setRepeatingColumns(new CellRangeAddress(-1, -1, 0, repeated - 1));
        sheet.setAutoFilter(new CellRangeAddress(HEADER, HEADER + table.rows().size(), 0, last));
        workbook.setPrintArea(
                workbook.getSheetIndex(sheet),
                0,
                last,
                0,
                HEADER + Math.min(table.rows().size(), MOST_PRINTED));
        sheet.setRepeatingRows(new CellRangeAddress(HEADER, HEADER, -1, -1));
    }

    private static Table withinTheLimit(Table table) {
        int rows = table.rows().size();
        return rows <= MOST_ROWS
                ? table
                : new Table(
                        table.name(),
                        table.note()
                                + Text.format(
                                        " A sheet holds only the first %,d of these %,d rows, and so does any sum over it. The run's result has all.",
                                        MOST_ROWS, rows),
                        table.columns(),
                        table.rows().subList(0, MOST_ROWS));
    }

    /** Rows that are written when the workbook closes, and never held. */
    void stream(String sheet, Consumer<Sheet> body) {
        bodies.put(sheet, body);
    }

    private static String note(Table table) {
        int rows = table.rows().size();
        return (table.note()
                        + (rows == 0 && !table.note().endsWith("none.")
                                ? " It has no rows in this run."
                                : rows > MOST_PRINTED
                                        ? Text.format(
                                                " Only the first %,d of its %,d rows are printed.", MOST_PRINTED, rows)
                                        : ""))
                .strip();
    }

    /** They stay in the file, for programs that read it. A template shows all its columns. */
    private static void hideEmptyColumns(XSSFSheet sheet, Table table) {
        for (int column = table.labelColumns(); column < table.columns().size(); column++) {
            int index = column;
            if (!table.rows().isEmpty()
                    && table.rows().size() <= Table.LONG
                    && !Character.isDigit(table.columns().get(column).header().charAt(0))
                    && table.rows().stream().allMatch(row -> row.get(index) == null)) {
                sheet.setColumnHidden(column, true);
            }
        }
    }

    private static int characters(XSSFSheet sheet, int from, int to) {
        return IntStream.rangeClosed(from, to)
                        .filter(column -> !sheet.isColumnHidden(column))
                        .map(sheet::getColumnWidth)
                        .sum()
                / 256;
    }

    private void across(XSSFSheet sheet, int index, int from, int to, String text, Appearance appearance) {
        across(sheet, new CellRangeAddress(index, index, from, to), text, appearance, characters(sheet, from, to));
    }

    /** Text across cells of one row, which are so many characters wide together. */
    void across(XSSFSheet sheet, CellRangeAddress cells, String text, Appearance appearance, int characters) {
        XSSFRow row = sheet.createRow(cells.getFirstRow());
        write(row.createCell(cells.getFirstColumn()), text, appearance);
        row.setHeightInPoints(
                Math.min(TALLEST_ROW, appearance.size() * 1.5f * lines(text, characters * 10 / appearance.size())));
        if (cells.getNumberOfCells() > 1) {
            sheet.addMergedRegion(cells);
        }
    }

    /** Widths are counted from the text: POI's own measure needs the system's fonts. */
    void header(XSSFSheet sheet, Table table, int header) {
        int count = table.columns().size();
        int[] widths = new int[count];
        XSSFRow top = sheet.createRow(header);

        for (int column = 0; column < count; column++) {
            Table.Column spec = table.columns().get(column);
            write(
                    top.createCell(column),
                    spec.header(),
                    new Appearance(
                            spec.format().numeric() ? Format.FREE : Format.TEXT,
                            10,
                            true,
                            Palette.WHITE,
                            Palette.NAVY));
            widths[column] = 3
                    + Math.max(
                            Math.min(WIDEST_HEADER, spec.header().length() / 2 + 3),
                            Arrays.stream(spec.header().split(" ", -1))
                                    .mapToInt(String::length)
                                    .max()
                                    .orElse(0));
        }
        top.setHeightInPoints(LINE
                * IntStream.range(0, count)
                        .map(column -> Math.max(
                                2,
                                lines(table.columns().get(column).header(), widths[column] - 3)
                                        + (widths[column] > WIDEST_HEADER ? 1 : 0)))
                        .max()
                        .orElse(2));
        // Of a long table, the rows beyond the first few thousand get room for two more digits and their separator.
        List<List<@Nullable Object>> sample =
                List.copyOf(table.rows().subList(0, Math.min(table.rows().size(), Table.LONG)));
        int room = sample.size() < table.rows().size() ? 6 : 3;
        for (int column = 0; column < count; column++) {
            for (List<@Nullable Object> cells :
                    widest(sample, column, table.columns().get(column).format())) {
                widths[column] =
                        Math.max(widths[column], table.text(cells, column).length() + room);
            }
            sheet.setColumnWidth(
                    column, 256 * Math.min(column < table.labelColumns() ? WIDEST_LABEL : WIDEST, widths[column]));
        }
    }

    /** The rows that may have a column's longest text. Of numbers with fixed decimals, those are the lowest and the highest. */
    private static List<List<@Nullable Object>> widest(List<List<@Nullable Object>> rows, int column, Format format) {
        if (format.kind() != Format.Kind.NUMBER && format.kind() != Format.Kind.PERCENT) {
            return rows;
        }
        List<List<@Nullable Object>> widest = new ArrayList<>();
        List<List<@Nullable Object>> numbers = new ArrayList<>();
        rows.forEach(row -> (row.get(column) instanceof Double ? numbers : widest).add(row));
        Comparator<List<@Nullable Object>> byValue =
                Comparator.comparing(row -> (Double) requireNonNull(row.get(column)));
        numbers.stream().min(byValue).ifPresent(widest::add);
        numbers.stream().max(byValue).ifPresent(widest::add);
        return widest;
    }

    void body(Sheet sheet, Table table, int header) {
        for (int index = 0; index < table.rows().size(); index++) {
            Row row = sheet.createRow(header + 1 + index);
            List<@Nullable Object> cells = table.rows().get(index);
            int lines = 1;
            for (int column = 0; column < cells.size(); column++) {
                Object value = cells.get(column);
                if (value != null) {
                    lines = Math.max(
                            lines,
                            value instanceof String text ? lines(text, sheet.getColumnWidth(column) / 256 - 2) : 1);
                    Cell cell = row.createCell(column);
                    fill(cell, value, table.columns().get(column).format(), table, links.link(cell, table, cells));
                }
            }
            row.setHeightInPoints(Math.min(TALLEST_ROW, lines * LINE));
        }
    }

    private static int lines(String text, int width) {
        return Math.max(
                1,
                text.lines()
                        .mapToInt(line -> 1 + line.length() / Math.max(1, width))
                        .sum());
    }

    private void fill(Cell cell, Object value, Format format, Table table, boolean linked) {
        if (Table.GREYED.equals(value)) {
            cell.setCellStyle(style(new Appearance(Format.TEXT, 10, false, Palette.INK, Palette.GREYED)));
        } else if (value instanceof Table.Styled styled) {
            fill(cell, styled.value(), styled.format(), table, linked);
        } else if (value instanceof Table.Formula formula) {
            cell.setCellFormula(REFERENCE
                    .matcher(formula.expression())
                    .replaceAll(found -> Matcher.quoteReplacement(
                            address(found.group(1), found.group(2), table, cell.getRowIndex()))));
            write(cell, formula.value(), Appearance.plain(format, linked));
        } else {
            write(cell, value, Appearance.plain(format, linked));
        }
    }

    private String address(@Nullable String sheet, String header, Table here, int row) {
        Table table = sheet == null ? here : requireNonNull(tables.get(sheet), sheet);
        int index = table.columns().stream().map(Table.Column::header).toList().indexOf(header);
        if (index < 0) {
            throw new IllegalArgumentException("a formula names " + header + ", which " + table.name() + " lacks");
        }
        String column = CellReference.convertNumToColString(index);
        return sheet == null
                ? column + (row + 1)
                : Text.format(
                        "'%s'!$%s$%d:$%s$%d",
                        sheet,
                        column,
                        HEADER + 2,
                        column,
                        HEADER + 1 + Math.max(1, table.rows().size()));
    }

    /** Text is stored as text, so an id such as =1+1 is never run. */
    void write(Cell cell, Object value, Appearance appearance) {
        if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else if (value instanceof LocalDate date) {
            cell.setCellValue(date);
        } else {
            String text = Format.TEXT.text(value);
            cell.setCellValue(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
        }
        cell.setCellStyle(style(appearance));
    }

    XSSFCellStyle style(Appearance appearance) {
        return styles.computeIfAbsent(appearance, key -> {
            XSSFFont font = workbook.createFont();
            font.setFontHeightInPoints((short) appearance.size());
            font.setBold(appearance.bold());
            font.setColor(new XSSFColor(Palette.bytes(appearance.colour())));
            XSSFCellStyle style = workbook.createCellStyle();
            style.setFont(font);
            // Excel shows long text in its Text format as hashes.
            style.setDataFormat(workbook.createDataFormat()
                    .getFormat(
                            appearance.format().kind() == Format.Kind.TEXT
                                    ? "General"
                                    : appearance.format().excel()));
            style.setAlignment(appearance.format().numeric() ? HorizontalAlignment.RIGHT : HorizontalAlignment.LEFT);
            style.setIndention((short) 1);
            style.setVerticalAlignment(VerticalAlignment.TOP);
            style.setWrapText(true);
            if (appearance.fill() >= 0) {
                style.setFillForegroundColor(new XSSFColor(Palette.bytes(appearance.fill())));
                style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
            }
            return style;
        });
    }

    byte[] close(String title, LocalDate date) {
        workbook.getProperties().getCoreProperties().setTitle(title);
        workbook.getProperties().getCoreProperties().setCreator("pruval");
        workbook.getProperties().getCoreProperties().setCreated(Optional.empty());
        TempFile.setTempFileCreationStrategy(new SheetFiles());
        try (SXSSFWorkbook streaming = new SXSSFWorkbook(workbook)) {
            streaming.setZip64Mode(Zip64Mode.Never);
            bodies.forEach((name, body) -> body.accept(streaming.getSheet(name)));
            return DatedZip.of(streaming::write, date);
        } catch (IOException failure) {
            throw Scratch.failure(failure);
        }
    }
}
