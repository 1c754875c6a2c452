package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.pruval.base.Problems;

/** Cuts a CSV file or a workbook into lines of cells. */
final class Sheets {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    private Sheets() {}

    /** The first {@code most} lines that are not blank. A line that cannot be cut ends the list, and is reported. */
    static List<Line> csv(String text, char delimiter, int most, Problems problems) {
        List<Line> lines = new ArrayList<>();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int next = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); lines.size() < most && records.hasNext(); ) {
                Line line =
                        new Line(next, records.next().stream().map(Line::clean).toList(), new BitSet(0));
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

    /** The lines of each visible sheet, by its name. */
    static Map<String, List<Line>> workbook(InputFile file, Problems problems) {
        Map<String, List<Line>> sheets = new LinkedHashMap<>();
        try (Workbook workbook = WorkbookFactory.create(new ByteArrayInputStream(file.bytes()))) {
            for (int index = 0; index < workbook.getNumberOfSheets(); index++) {
                if (!workbook.isSheetHidden(index) && !workbook.isSheetVeryHidden(index)) {
                    List<Line> lines = new ArrayList<>();
                    workbook.getSheetAt(index).forEach(row -> lines.add(line(row)));
                    lines.removeIf(Line::isBlank);
                    sheets.put(workbook.getSheetName(index), lines);
                }
            }
        } catch (IOException | RuntimeException unreadable) {
            problems.error(
                    "unreadable-file",
                    "this is not a workbook that can be opened. Save it again as .xlsx without a password, or as CSV.");
        }
        return sheets;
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

    private static Line line(org.apache.poi.ss.usermodel.Row row) {
        String[] cells = new String[Math.max(0, row.getLastCellNum())];
        Arrays.fill(cells, "");
        BitSet numeric = new BitSet();
        for (Cell cell : row) {
            boolean formula = cell.getCellType() == CellType.FORMULA;
            boolean uncalculated = formula
                    && cell instanceof org.apache.poi.xssf.usermodel.XSSFCell xml
                    && requireNonNullElse(xml.getRawValue(), "").isEmpty()
                    && cell.getCachedFormulaResultType() != CellType.STRING;
            CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
            numeric.set(cell.getColumnIndex(), type == CellType.NUMERIC);
            cells[cell.getColumnIndex()] = uncalculated
                    ? "=" + cell.getCellFormula()
                    : switch (type) {
                        case STRING -> Line.clean(cell.getStringCellValue());
                        case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
                        case ERROR ->
                            FormulaError.forInt(cell.getErrorCellValue()).getString();
                        case NUMERIC ->
                            DateUtil.isCellDateFormatted(cell)
                                    ? cell.getLocalDateTimeCellValue()
                                            .toLocalDate()
                                            .toString()
                                    : number(cell);
                        default -> "";
                    };
        }
        return new Line(row.getRowNum() + 1, List.of(cells), numeric);
    }
}
