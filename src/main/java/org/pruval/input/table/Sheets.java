package org.pruval.input.table;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;
import org.apache.poi.openxml4j.util.ZipArchiveFakeEntry;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.pruval.base.BadInputException;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.Limits;

/** Cuts a CSV file or a workbook into lines of cells. */
final class Sheets {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    /** These would make a run depend on when it is made. */
    private static final Pattern VOLATILE = Pattern.compile("(?i)\\b(now|today|rand\\w*)\\(");

    /** Excel may write every one of a sheet's columns, however empty. */
    private static final int MORE_EMPTY_CELLS = 16_384;

    private static final int MOST_REMEMBERED = 100_000;

    static { // The limit on the unpacked size stands in for POI's own guards, which refuse large honest workbooks.
        ZipSecureFile.setMinInflateRatio(0);
        ZipArchiveFakeEntry.setMaxEntrySize((int) Limits.UNPACKED_BYTES);
    }

    private Sheets() {}

    /** The first lines that are not blank, to look for the header in. */
    static List<Line> csvStart(String text, char delimiter, int most) {
        return csv(
                text.substring(0, Math.min(text.length(), 1 << 18)),
                delimiter,
                most,
                new ArrayList<>(),
                new Problems());
    }

    /** Adds all lines that are not blank to an empty list. One that cannot be cut ends the list, and is reported. */
    static List<Line> csv(String file, String text, char delimiter, List<Line> into, Problems problems) {
        int rows = 0;
        int cells = 1;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            boolean ends = next == '\n' || next == '\r';
            rows += ends && cells > 1 ? 1 : 0;
            cells = ends ? 1 : next == delimiter ? cells + 1 : cells;
            check(file, rows, cells - MORE_EMPTY_CELLS);
        }
        List<Line> lines = csv(text, delimiter, Limits.ROWS + 1, into, problems);
        check(file, lines.size(), 0);
        return lines;
    }

    private static void check(String file, int rows, int columns) {
        if (rows > Limits.ROWS) {
            throw Limits.refusal(file, "rows", Limits.ROWS, "Split it.");
        }
        if (columns > Limits.COLUMNS) {
            throw Limits.refusal(file, "columns", Limits.COLUMNS, "Keep those that are needed.");
        }
    }

    /** Counts what a workbook unpacks to, without keeping it: its own sizes may lie. */
    private static void checkUnpacked(InputFile file) throws IOException {
        long left = Limits.UNPACKED_BYTES;
        try (ZipFile zip = ZipFile.builder().setByteArray(file.bytes()).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    left -= IOUtils.skip(in, left + 1);
                }
                if (left < 0) {
                    throw Limits.refusal(
                            file.name(),
                            "MB once it is unpacked",
                            Limits.UNPACKED_BYTES >> 20,
                            "Save the table as CSV.");
                }
            }
        }
    }

    private static List<Line> csv(String text, char delimiter, int most, List<Line> lines, Problems problems) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int next = 1;
        // Most cells of a long file repeat: a date, a source, a currency.
        Map<String, String> seen = new HashMap<>();
        UnaryOperator<String> clean = cell -> {
            if (seen.size() == MOST_REMEMBERED) {
                seen.clear();
            }
            return seen.computeIfAbsent(cell, Line::clean);
        };
        BitSet noNumbers = new BitSet(0);
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); lines.size() < most && records.hasNext(); ) {
                Line line = new Line(
                        next, trimmed(records.next().stream().map(clean).toList()), noNumbers);
                if (!line.isBlank()) {
                    lines.add(line);
                }
                next = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            problems.atRow(next)
                    .error("syntax", "a quotation mark opens here and is never closed. Close or remove it.");
        }
        return lines;
    }

    private static List<String> trimmed(List<String> cells) {
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return end == cells.size() ? cells : List.copyOf(cells.subList(0, end));
    }

    /** The lines of each visible sheet, by its name. */
    static Map<String, List<Line>> workbook(InputFile file, Problems problems) {
        Map<String, List<Line>> sheets = new LinkedHashMap<>();
        try (Workbook workbook = open(file)) {
            for (int index = 0; index < workbook.getNumberOfSheets(); index++) {
                if (!workbook.isSheetHidden(index) && !workbook.isSheetVeryHidden(index)) {
                    List<Line> lines = new ArrayList<>();
                    workbook.getSheetAt(index).forEach(row -> lines.add(line(file.name(), row)));
                    lines.removeIf(Line::isBlank);
                    sheets.put(workbook.getSheetName(index), lines);
                }
            }
        } catch (BadInputException tooLarge) {
            throw tooLarge;
        } catch (IOException | RuntimeException unreadable) {
            problems.error(
                    "unreadable-file",
                    "this is not a workbook that can be opened. Save it again as .xlsx without a password, or as CSV.");
        }
        return sheets;
    }

    /** Programs that write workbooks often store a formula without its value. One that cannot be worked out stays a formula, which no column takes. */
    private static String calculated(Cell cell) {
        String formula = "=" + cell.getCellFormula();
        try {
            CellType type = cell.getSheet()
                    .getWorkbook()
                    .getCreationHelper()
                    .createFormulaEvaluator()
                    .evaluateFormulaCell(cell);
            return type == CellType.ERROR || VOLATILE.matcher(formula).find() ? formula : text(cell, type);
        } catch (RuntimeException | StackOverflowError unsupported) {
            return formula;
        }
    }

    private static String text(Cell cell, CellType type) {
        return switch (type) {
            case STRING -> Line.clean(cell.getStringCellValue());
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            case NUMERIC -> DateUtil.isCellDateFormatted(cell) ? stamp(cell.getLocalDateTimeCellValue()) : number(cell);
            default -> "";
        };
    }

    /** A time of day is kept, as it tells a chain's snapshots apart. */
    private static String stamp(LocalDateTime time) {
        // Excel puts a time without a date on its day 0.
        if (time.getYear() < 1900) {
            return time.format(DateTimeFormatter.ISO_LOCAL_TIME);
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    /** A percentage keeps its sign, which says what its units are. */
    private static String number(Cell cell) {
        boolean percent = requireNonNullElse(cell.getCellStyle().getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"|\\\\.", "")
                .contains("%");
        return BigDecimal.valueOf(cell.getNumericCellValue())
                        .movePointRight(percent ? 2 : 0)
                        .stripTrailingZeros()
                        .toPlainString()
                + (percent ? "%" : "");
    }

    private static Workbook open(InputFile file) throws IOException {
        if (file.content().bytes(0, 1)[0] == 'P') {
            checkUnpacked(file);
        }
        return WorkbookFactory.create(new ByteArrayInputStream(file.bytes()));
    }

    private static Line line(String file, Row row) {
        List<Cell> filled = new ArrayList<>();
        row.forEach(filled::add);
        filled.removeIf(cell -> cell.getCellType() == CellType.BLANK);
        int width = filled.isEmpty() ? 0 : filled.get(filled.size() - 1).getColumnIndex() + 1;
        check(file, 0, width);
        String[] cells = new String[width];
        Arrays.fill(cells, "");
        BitSet numeric = new BitSet();
        for (Cell cell : filled) {
            boolean formula = cell.getCellType() == CellType.FORMULA;
            boolean uncalculated = formula
                    && cell instanceof XSSFCell xml
                    && requireNonNullElse(xml.getRawValue(), "").isEmpty()
                    && cell.getCachedFormulaResultType() != CellType.STRING;
            CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
            numeric.set(cell.getColumnIndex(), type == CellType.NUMERIC);
            cells[cell.getColumnIndex()] = uncalculated ? calculated(cell) : text(cell, type);
        }
        return new Line(row.getRowNum() + 1, List.of(cells), numeric);
    }
}
