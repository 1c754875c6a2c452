package org.pruval.input.table;

import java.util.List;
import java.util.stream.Stream;

/** yfinance heads a history with up to three lines: the fields, the ticker under each, and the word Date by itself. */
final class TickerRows {
    private TickerRows() {}

    /** The lines from the header on, with such a header joined into one. */
    static List<Line> joined(List<Line> lines) {
        Line header = lines.get(0);
        int next = 1;
        if (next < lines.size() && isTickers(lines.get(next))) {
            next++;
        }
        if (next < lines.size()
                && lines.get(next).cell(0).matches("(?i)date(time)?")
                && lines.get(next).cells().stream().skip(1).allMatch(String::isEmpty)) {
            header = new Line(
                    header.number(),
                    Columns.join(
                            List.of("Date"),
                            header.cells().subList(1, header.cells().size())),
                    header.numeric());
            next++;
        }
        return next == 1
                ? lines
                : Stream.concat(Stream.of(header), lines.stream().skip(next)).toList();
    }

    private static boolean isTickers(Line line) {
        return line.cell(0).equalsIgnoreCase("ticker")
                || (line.cell(0).isEmpty()
                        && line.cell(1).matches(".*[A-Z].*")
                        && line.cells().stream().skip(1).allMatch(cell -> cell.isEmpty() || cell.equals(line.cell(1))));
    }
}
