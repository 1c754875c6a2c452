package org.pruval.input.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The run file's {@code tables} section. It settles only what a table's own cells leave open.
 *
 * @param encoding of files that are not Unicode
 * @param sheets by the workbook's path
 */
public record TableFormat(
        @Nullable DecimalMark decimalMark,
        @Nullable DateOrder dateOrder,
        @Nullable String encoding,
        Map<String, String> sheets) {
    public static final TableFormat DEFAULT = new TableFormat(null, null, null, Map.of());

    public enum DecimalMark {
        POINT,
        COMMA
    }

    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }
}
