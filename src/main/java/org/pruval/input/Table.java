package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.TableFormat.DateOrder;
import org.pruval.input.TableFormat.DecimalMark;

/** A CSV file or a workbook's sheet: any title lines, a header, and rows. The one reader behind every tabular input. */
final class Table {
    private static final int MOST_TITLE_LINES = 50;

    final Problems problems;

    private final List<Line> titles;
    private final Line header;
    private final List<String> names;
    private final List<Line> body;
    private final boolean commaSeparated;
    private final Map<String, Optional<LocalDate>> dates = new HashMap<>();
    private final Set<String> said = new HashSet<>();
    private @Nullable DecimalMark decimalMark;
    private @Nullable DateOrder dateOrder;

    /**
     * What is looked for.
     *
     * @param columns the names that mark the header, folded
     * @param synonyms other names of columns, folded
     */
    record Kind(String needs, Set<String> columns, Map<String, String> synonyms, Predicate<List<String>> alsoHeader) {
        /** A date and one series, whatever its name. */
        static final Predicate<List<String>> DATE_AND_ONE = names -> names.get(0)
                        .equals("date")
                && names.stream().filter(name -> name.matches("[a-z^].*")).count() == 2;

        Kind(String needs, Set<String> columns, Map<String, String> synonyms) {
            this(needs, columns, synonyms, names -> false);
        }

        String name(String cell) {
            String folded = Names.fold(cell);
            return synonyms.getOrDefault(folded, folded);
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
                            || alsoHeader.test(lines.get(i).cells().stream()
                                    .map(this::name)
                                    .toList()))
                    .findFirst()
                    .orElse(-1);
        }
    }

    private Table(List<Line> lines, Kind kind, boolean commaSeparated, Problems problems) {
        int at = kind.header(lines);
        this.titles = lines.subList(0, at);
        this.header = lines.get(at);
        this.names = header.cells().stream().map(kind::name).toList();
        this.body = lines.subList(at + 1, lines.size()).stream()
                .filter(line -> !line.cells().equals(lines.get(at).cells()))
                .toList();
        this.commaSeparated = commaSeparated;
        this.problems = problems;
    }

    static Optional<Table> read(InputFile file, Kind kind, Problems all) {
        Problems problems = all.at(file.name(), null);
        if (file.isWorkbook()) {
            Map<String, List<Line>> sheets = Sheets.workbook(file, problems);
            sheets.values().removeIf(lines -> kind.header(lines) < 0);
            Optional<Map.Entry<String, List<Line>>> longest = sheets.entrySet().stream()
                    .max(Comparator.comparingInt(sheet -> sheet.getValue().size()));
            if (longest.isPresent()) {
                if (sheets.size() > 1) {
                    problems.warning(
                            "several-sheets",
                            "the sheets " + sheets.keySet() + " all hold such a table, and only the longest, '"
                                    + longest.get().getKey() + "', is read. If that is wrong, keep one sheet.");
                }
                return Optional.of(new Table(longest.get().getValue(), kind, false, problems));
            }
        } else {
            String text = file.text(problems);
            // FRED's text download lines its two columns up with spaces.
            text = text.startsWith("Title:") ? text.replaceAll("(?m)^(DATE|\\d{4}-\\d\\d-\\d\\d) +", "$1\t") : text;
            for (char delimiter : Sheets.DELIMITERS) {
                if (kind.header(Sheets.csv(text, delimiter, MOST_TITLE_LINES, new Problems())) >= 0) {
                    return Optional.of(new Table(
                            Sheets.csv(text, delimiter, Integer.MAX_VALUE, problems),
                            kind,
                            delimiter == ',',
                            problems));
                }
            }
        }
        if (!problems.failed()) {
            problems.error("no-header", "no header row was found. The table needs the columns " + kind.needs() + ".");
        }
        return Optional.empty();
    }

    List<Line> titles() {
        return titles;
    }

    List<String> names() {
        return names;
    }

    String heading(int column) {
        return header.cell(column);
    }

    Problems atHeader() {
        return problems.atRow(header.number());
    }

    /** -1 if there is none. */
    int column(String name) {
        return names.indexOf(Names.fold(name));
    }

    boolean has(String name) {
        return column(name) >= 0;
    }

    /** Reports each of these columns that is missing, and returns whether all are there. */
    boolean require(String... columns) {
        Problems missing = atHeader();
        Arrays.stream(columns)
                .filter(name -> !has(name))
                .forEach(name -> missing.error("missing-column", "the column " + name + " is missing. Add it."));
        return !missing.failed();
    }

    /** Reports each of these columns that stands twice, and returns whether none does. */
    boolean unique(Collection<String> columns) {
        Problems twice = atHeader();
        columns.stream()
                .filter(name -> column(name) != names.lastIndexOf(Names.fold(name)))
                .forEach(name -> twice.error("duplicate-column", "more than one column means " + name + ". Keep one."));
        return !twice.failed();
    }

    /** The rows, after learning the decimal mark and the date order from the cells of these columns. */
    List<Row> rows(Collection<String> numberColumns, Collection<String> dateColumns, TableFormat fallback) {
        decimalMark = commonest(numberColumns, Numbers::evidence).orElse(fallback.decimalMark());
        dateOrder = commonest(dateColumns, Dates::evidence).orElse(fallback.dateOrder());
        List<Row> rows = new ArrayList<>();
        for (Line line : body) {
            if (IntStream.range(names.size(), line.cells().size())
                    .anyMatch(column -> !line.cell(column).isEmpty())) {
                problems.atRow(line.number())
                        .error(
                                "extra-cells",
                                Text.format(
                                        "the row has %d cells, and the header %d. Put quotation marks around a cell that holds the separator.",
                                        line.cells().size(), names.size()));
            } else {
                rows.add(new Row(this, line));
            }
        }
        return rows;
    }

    private <T> Optional<T> commonest(Collection<String> columns, Function<String, Optional<T>> evidence) {
        Set<String> folded = columns.stream().map(Names::fold).collect(Collectors.toSet());
        int[] indices = IntStream.range(0, names.size())
                .filter(column -> folded.contains(names.get(column)))
                .toArray();
        return body.stream()
                .flatMap(line -> Arrays.stream(indices)
                        .filter(column -> !line.numeric().get(column))
                        .mapToObj(line::cell))
                .distinct()
                .flatMap(cell -> evidence.apply(cell).stream())
                .limit(200)
                .collect(Collectors.groupingBy(found -> found, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** Empty if the cell is no number. If it has two readings, that is reported, once a table. */
    Optional<Double> number(String cell, Problems row) {
        if (decimalMark != null) {
            return Numbers.parse(cell, decimalMark);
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
            Optional<LocalDate> date = Dates.parse(text, requireNonNullElse(dateOrder, DateOrder.DAY_FIRST));
            if (dateOrder == null && !date.equals(Dates.parse(text, DateOrder.MONTH_FIRST)) && said.add("date")) {
                row.error(
                        "ambiguous-date",
                        "'" + text + "' may have the day or the month first, and no other cell tells which. "
                                + "Set tables.dateOrder to day-first or month-first in the run file.");
            }
            return date;
        });
    }
}
