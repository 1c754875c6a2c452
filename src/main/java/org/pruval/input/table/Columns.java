package org.pruval.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.spool.Spool;

/**
 * A table with a fixed set of columns, of which any other is reported.
 *
 * @param added since the first release. A name that is nearly one of them was ignored then, so it stays a warning.
 */
public record Columns(
        List<String> required,
        List<String> numbers,
        List<String> dates,
        List<String> others,
        Map<String, String> synonyms,
        List<String> added) {
    public Columns(
            List<String> required,
            List<String> numbers,
            List<String> dates,
            List<String> others,
            Map<String, String> synonyms) {
        this(required, numbers, dates, others, synonyms, List.of());
    }

    List<String> all() {
        return Stream.of(required, numbers, dates, others, added)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** None if the header is wrong. */
    public List<Row> rows(InputFile file, TableFormat format, Problems problems) {
        return List.copyOf(rows(file, format, new ArrayList<>(), problems));
    }

    /** The same without holding the table. A row is made anew whenever it is asked for, and so forgets that it has failed. */
    public List<Row> spooledRows(InputFile file, TableFormat format, Problems problems) {
        return rows(file, format, new Spool<>(), problems);
    }

    private List<Row> rows(InputFile file, TableFormat format, List<Line> lines, Problems problems) {
        TableKind kind = new TableKind(
                String.join(", ", required), all().stream().map(Names::fold).collect(Collectors.toSet()), synonyms);
        InputTable table = InputTable.read(file, kind, format, lines, problems).orElse(null);
        if (table == null) {
            return List.of();
        }
        reportUnknown(table, kind);
        if (!table.require(required.toArray(String[]::new)) || !table.unique(all())) {
            return List.of();
        }
        int before = problems.errorCount();
        List<Row> rows = table.freshRows(numbers, dates);
        if (rows.isEmpty() && problems.errorCount() == before) {
            table.atHeader().error("no-rows", "there is nothing under the header. Add the rows.");
        }
        return rows;
    }

    /** A misspelt optional column would silently turn into its default, so a near miss is an error. */
    private void reportUnknown(InputTable table, TableKind kind) {
        List<String> absent = all().stream()
                .filter(name -> !table.has(name) && !added.contains(name))
                .toList();
        for (int column = 0; column < table.names().size(); column++) {
            String name = table.names().get(column);
            String heading = Row.shorten(table.heading(column));
            if (name.isEmpty() || kind.columns().contains(name)) {
                continue;
            }
            Names.nearest(name, absent)
                    .filter(near -> near.charAt(0) == name.charAt(0))
                    .or(() -> absent.stream()
                            .filter(known -> known.length() > 4 && name.startsWith(Names.fold(known)))
                            .findFirst())
                    .ifPresentOrElse(
                            near -> table.atHeader()
                                    .error(
                                            "unknown-column",
                                            "unknown column '" + heading + "'. Did you mean '" + near
                                                    + "'? If not, rename or remove it."),
                            () -> table.atHeader()
                                    .warning(
                                            "unknown-column",
                                            "the column '" + heading + "' is not known and is ignored."
                                                    + Names.nearest(name, added)
                                                            .map(near -> " Did you mean '" + near + "'?")
                                                            .orElse("")));
        }
    }

    public static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
