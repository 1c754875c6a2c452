package org.pruval.input;

import org.jspecify.annotations.Nullable;

/** The run file's {@code tables} section. It settles only what a table's own cells leave open. */
public record TableFormat(
        @Nullable DecimalMark decimalMark, @Nullable DateOrder dateOrder) {
    public static final TableFormat DEFAULT = new TableFormat(null, null);

    public enum DecimalMark {
        POINT,
        COMMA
    }

    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }
}
