package org.pruval.input.table;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pruval.base.Names;

/**
 * What a reader looks for in a file: how its table's header is known.
 *
 * @param columns the names that mark the header, folded
 * @param synonyms other names of columns, folded
 * @param alsoHeader a header that has no two of the columns
 * @param longestSheet of several sheets that hold such a table, the longest may be taken
 */
public record TableKind(
        String needs,
        Set<String> columns,
        Map<String, String> synonyms,
        Predicate<List<String>> alsoHeader,
        boolean longestSheet) {
    /** A date and one series, whatever its name. */
    public static final Predicate<List<String>> DATE_AND_ONE =
            names -> names.get(0).equals("date")
                    && names.stream().filter(name -> name.matches("[a-z^].*")).count() == 2;

    static final int MOST_TITLE_LINES = 50;

    private static final Pattern MARKS = Pattern.compile("[\\[\\]*:]|\\.$");

    TableKind(String needs, Set<String> columns, Map<String, String> synonyms) {
        this(needs, columns, synonyms, names -> false, false);
    }

    public static String fold(String heading) {
        return MARKS.matcher(Names.fold(heading)).replaceAll("");
    }

    String name(String cell) {
        return synonyms.getOrDefault(fold(cell), fold(cell));
    }

    /** The first line that names at least two of the columns. */
    int header(List<Line> lines) {
        return IntStream.range(0, Math.min(lines.size(), MOST_TITLE_LINES))
                .filter(i -> lines.get(i).cells().stream()
                                        .map(this::name)
                                        .distinct()
                                        .filter(columns::contains)
                                        .count()
                                >= 2
                        || alsoHeader.test(
                                lines.get(i).cells().stream().map(this::name).toList()))
                .findFirst()
                .orElse(-1);
    }
}
