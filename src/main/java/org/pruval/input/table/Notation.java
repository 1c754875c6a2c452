package org.pruval.input.table;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.input.table.TableFormat.DateOrder;
import org.pruval.input.table.TableFormat.DecimalMark;

/** How one table writes its numbers and dates. Its own cells outrank the run file's settings, and those a layout's custom. */
final class Notation {
    private final boolean commaSeparated;
    private final Map<String, Optional<LocalDate>> dates = new HashMap<>();
    private final Set<String> said = new HashSet<>();
    private @Nullable DecimalMark decimalMark;
    private @Nullable DateOrder dateOrder;
    private boolean noThousands;
    private boolean observed;
    private ToIntFunction<String> dayShifts = cell -> 0;

    Notation(TableFormat format, boolean commaSeparated) {
        this.commaSeparated = commaSeparated;
        decimalMark = format.decimalMark();
        dateOrder = format.dateOrder();
    }

    void assume(DateOrder order) {
        dateOrder = requireNonNullElse(dateOrder, order);
    }

    void assumeNoThousands() {
        noThousands = true;
    }

    void learnDecimalMark(DecimalMark mark) {
        decimalMark = mark;
    }

    void learnDateOrder(DateOrder order) {
        dateOrder = order;
    }

    /** Of a table of observed days. */
    void learnDays(List<String> stamps, Problems problems) {
        observed = true;
        dayShifts = Midnights.shifts(
                stamps, cell -> parse(cell, requireNonNullElse(dateOrder, DateOrder.DAY_FIRST)), problems);
    }

    private Optional<LocalDate> parse(String cell, DateOrder order) {
        return Dates.parse(cell, order).map(date -> observed ? Dates.observed(cell, date) : date);
    }

    /** Empty if the cell is no number. If it has two readings, that is reported, once a table. */
    Optional<Double> number(String cell, Problems row) {
        if (decimalMark != null) {
            return Numbers.parse(cell, decimalMark);
        }
        if (noThousands) {
            return Numbers.parse(cell, cell.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT);
        }
        Optional<Double> point = Numbers.parse(cell, DecimalMark.POINT);
        if (!point.equals(Numbers.parse(cell, DecimalMark.COMMA))
                && !(commaSeparated && !cell.contains(","))
                && said.add("number")) {
            row.error(
                    "ambiguous-number",
                    "'" + cell + "' may have a decimal mark or a thousands separator, and no other cell tells which. "
                            + "Set tables.decimalMark to point or comma in the run file.");
        }
        return point;
    }

    /** The same for dates. */
    Optional<LocalDate> date(String cell, Problems row) {
        return dates.computeIfAbsent(cell, text -> {
            Optional<LocalDate> date = parse(text, requireNonNullElse(dateOrder, DateOrder.DAY_FIRST));
            if (dateOrder == null && !date.equals(parse(text, DateOrder.MONTH_FIRST)) && said.add("date")) {
                row.error(
                        "ambiguous-date",
                        "'" + text + "' may have the day or the month first, and no other cell tells which. "
                                + "Set tables.dateOrder to day-first or month-first in the run file.");
            }
            return date.map(day -> day.plusDays(dayShifts.applyAsInt(text)));
        });
    }
}
