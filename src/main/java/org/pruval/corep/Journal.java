package org.pruval.corep;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.prudent.Part;
import org.pruval.result.Filing;

/** Collects what is posted to the templates' cells. What is posted to a greyed cell is not kept. */
final class Journal {
    private final List<Filing.Posting> postings = new ArrayList<>();
    private final Map<String, Filing.Origin> origins = new LinkedHashMap<>();
    private final Map<String, Map<String, Object>> cells = new LinkedHashMap<>();

    /** Registers an origin with its input rows, and returns its id. */
    String origin(String id, Stream<Part> parts) {
        origins.computeIfAbsent(id, key -> {
            Map<String, String> rows = new TreeMap<>();
            Map<String, IntStream.Builder> byFile = new HashMap<>();
            parts.forEach(part -> byFile.computeIfAbsent(part.file(), file -> IntStream.builder())
                    .add(part.row()));
            byFile.forEach((file, numbers) ->
                    rows.put(file, ranges(numbers.build().sorted().toArray())));
            return new Filing.Origin(id, rows);
        });
        return id;
    }

    void open(String template) {
        cells.putIfAbsent(template, new TreeMap<>());
    }

    void post(String template, Collection<String> rows, String column, String origin, @Nullable Double amount) {
        for (String row : rows) {
            if (amount != null && Template.named(template).open(row, column)) {
                table(template).merge(Template.cell(row, column), amount, (a, b) -> (Double) a + (Double) b);
                if (amount != 0) {
                    postings.add(new Filing.Posting(template, Template.cell(row, column), origin, amount));
                }
            }
        }
    }

    /** A cell that is no sum: a text, a code, a count or a ratio. */
    void set(String template, String row, String column, @Nullable Object value) {
        if (value != null && !value.equals("") && Template.named(template).open(row, column)) {
            table(template).put(Template.cell(row, column), value);
        }
    }

    /** Posts again, elsewhere, all that stands in one cell. */
    void copy(String from, String cell, String template, String row, String column, double factor) {
        if (table(from).containsKey(cell)) {
            post(template, List.of(row), column, "", 0.0);
            postings.stream()
                    .filter(posting ->
                            posting.template().equals(from) && posting.cell().equals(cell))
                    .toList()
                    .forEach(posting ->
                            post(template, List.of(row), column, posting.origin(), factor * posting.amount()));
        }
    }

    /** In a column that has any amount, the other open cells are zero. A column with none stays empty: nothing was given for it. The same goes for the rows named. */
    void fillZeros(String id, String... unlessEmpty) {
        Template template = Template.named(id);
        List<String> rows = template.rows().keySet().stream()
                .filter(row -> !List.of(unlessEmpty).contains(row)
                        || table(id).keySet().stream().anyMatch(cell -> cell.startsWith("r" + row)))
                .toList();
        template.columns().forEach((column, spec) -> {
            if (spec.type().equals("monetary")
                    && table(id).keySet().stream().anyMatch(cell -> cell.endsWith("c" + column))) {
                post(id, rows, column, "", 0.0);
            }
        });
    }

    Filing close() {
        List<Filing.Posting> sorted = postings.stream()
                .sorted(Comparator.comparing(Filing.Posting::template).thenComparing(Filing.Posting::cell))
                .toList();
        return new Filing(cells, sorted, List.copyOf(origins.values()), Checks.of(cells));
    }

    private Map<String, Object> table(String template) {
        return requireNonNull(cells.get(template), template);
    }

    /** 2, 3, 3, 4 and 7 are "2-4, 7". */
    private static String ranges(int[] sorted) {
        int[] rows = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .map(i -> sorted[i])
                .toArray();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < rows.length; i++) {
            boolean follows = i > 0 && rows[i - 1] == rows[i] - 1;
            if (!follows || i == rows.length - 1 || rows[i + 1] != rows[i] + 1) {
                text.append(i == 0 ? "" : follows ? "-" : ", ").append(rows[i]);
            }
        }
        return text.toString();
    }
}
