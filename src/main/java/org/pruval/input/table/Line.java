package org.pruval.input.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A line of a file that is not blank, cut into trimmed cells.
 *
 * @param number counted from 1, as an editor or a spreadsheet shows it
 * @param numeric the cells that a workbook holds as numbers, which are written with a decimal point whatever the locale
 */
public record Line(int number, List<String> cells, BitSet numeric) {
    private static final Pattern ODD_SPACE = Pattern.compile("[\\u00a0\\u202f\\u2009]");

    public static String clean(String cell) {
        String text =
                ODD_SPACE.matcher(cell).replaceAll(" ").replace("\u200b", "").strip();
        // Excel's way to keep a cell as text: ="007".
        return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
                ? text.substring(2, text.length() - 1)
                : text;
    }

    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    boolean isBlank() {
        return cells.stream().allMatch(String::isEmpty);
    }
}
