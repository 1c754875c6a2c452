package org.pruval.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table in aligned plain text. */
public final class TextTable {
    private TextTable() {}

    public static String of(Table table) {
        int count = table.columns().size();
        List<List<String>> lines = new ArrayList<>();
        lines.add(table.columns().stream().map(Table.Column::header).toList());
        table.rows()
                .forEach(row -> lines.add(IntStream.range(0, count)
                        .mapToObj(column -> table.text(row, column))
                        .toList()));
        int[] widths = IntStream.range(0, count)
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            text.append(IntStream.range(0, count)
                            .mapToObj(column -> {
                                String padding = " "
                                        .repeat(widths[column]
                                                - line.get(column).length());
                                return table.columns().get(column).format().numeric()
                                        ? padding + line.get(column)
                                        : line.get(column) + padding;
                            })
                            .collect(Collectors.joining("  "))
                            .stripTrailing())
                    .append('\n');
        }
        return text.append(table.note()).append('\n').toString();
    }
}
