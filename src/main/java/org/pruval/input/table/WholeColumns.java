package org.pruval.input.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.pruval.base.Problems;
import org.pruval.base.Text;

/** Says once what is wrong with most of a table's rows, where a message for each would bury every other. */
final class WholeColumns {
    private static final int FEWEST_ROWS = 10;

    private final List<Line> body;
    private final Map<List<Object>, Long> counts = new HashMap<>();

    WholeColumns(List<Line> body) {
        this.body = body;
    }

    /** @param alike whether a line has the same fault; it is asked only for the first error of this column and code */
    void report(Problems row, int column, Predicate<Line> alike, String code, String message) {
        boolean first = !counts.containsKey(List.of(column, code));
        long count = counts.computeIfAbsent(
                List.of(column, code), key -> body.stream().filter(alike).count());
        if (count < FEWEST_ROWS || 3 * count < body.size()) {
            row.error(code, message);
        } else if (first) {
            row.error(
                    code,
                    Text.format("%s The same goes for %,d of the table's %,d rows.", message, count, body.size()));
        } else {
            row.alreadyReported();
        }
    }
}
