package org.pruval.input.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.input.InputFile;
import org.pruval.input.table.TableFormat.DateOrder;
import org.pruval.spool.Ids;

/** A CSV file or a workbook's sheet: any title lines, a header, and rows. The one reader behind every tabular input. */
public final class InputTable {

    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand|sub)[ -]?)?(totals?|totaal|totale|sum|summe|suma|somme|gesamt|razem)( .*)?:?");
    private static final Pattern FOOTNOTE = Pattern.compile("[#*].*|\\D[^:]*: .*|\\S+( \\S+){3,}");
    private static final Pattern TEXT = Pattern.compile("\\p{L}{2}");

    public final Problems problems;
    final Notation notation;

    private final List<Line> titles;
    private final Line header;
    private final List<String> names;
    private final List<Line> body;

    private final Map<String, Integer> indices = new ConcurrentHashMap<>();
    private final WholeColumns wholeColumns;

    private final Set<String> checkedElsewhere = new HashSet<>();

    private InputTable(
            List<Line> lines, TableKind kind, boolean commaSeparated, TableFormat format, Problems problems) {

        int at = kind.header(lines);
        this.titles = lines.subList(0, at);
        List<Line> table = lines.subList(at, lines.size());
        table = kind.columns().contains("close") ? TickerRows.joined(table) : table;
        this.header = table.get(0);
        this.names = header.cells().stream().map(kind::name).toList();
        this.body = Views.where(table, line -> !line.cells().equals(header.cells()));
        this.wholeColumns = new WholeColumns(body);
        this.notation = new Notation(format, commaSeparated);
        this.problems = problems;
    }

    public static Optional<InputTable> read(InputFile file, TableKind kind, TableFormat format, Problems all) {
        return read(file, kind, format, new ArrayList<>(), all);
    }

    /** @param lines an empty list, for those of a CSV file */
    static Optional<InputTable> read(
            InputFile file, TableKind kind, TableFormat format, List<Line> lines, Problems all) {
        Problems problems = all.at(file.name(), null);
        if (file.isWorkbook()) {
            Map<String, List<Line>> sheets = Sheets.workbook(file, problems);
            Optional<String> sheet = SheetChoice.of(sheets, format.sheets().get(file.name()), kind, problems);
            if (sheet.isPresent()) {
                return Optional.of(
                        new InputTable(requireNonNull(sheets.get(sheet.get())), kind, false, format, problems));
            }
        } else {
            String text = file.text(format.encoding(), problems);
            // FRED's text download lines its two columns up with spaces.
            text = text.startsWith("Title:") ? text.replaceAll("(?m)^(DATE|\\d{4}-\\d\\d-\\d\\d) +", "$1\t") : text;
            for (char delimiter : Sheets.DELIMITERS) {
                if (kind.header(Sheets.csvStart(text, delimiter, TableKind.MOST_TITLE_LINES)) >= 0) {
                    return Optional.of(new InputTable(
                            Sheets.csv(file.name(), text, delimiter, lines, problems),
                            kind,
                            delimiter == ',',
                            format,
                            problems));
                }
            }
        }
        if (!problems.failed()) {
            problems.error("no-header", "no header row was found. The table needs the columns " + kind.needs() + ".");
        }
        return Optional.empty();
    }

    /** The order of a layout that is known, for dates that leave it open. */
    public void assume(DateOrder order) {
        notation.assume(order);
    }

    /** For rates and tenors, where 1,234 can only be a decimal. */
    public void assumeNoThousands() {
        notation.assumeNoThousands();
    }

    /** Reports each column that is not known, so that a misspelt optional one is seen. */
    public void warnOfOthers(Predicate<String> known, Collection<String> optional) {
        IntStream.range(0, names.size())
                .filter(column -> !names.get(column).isEmpty() && !known.test(names.get(column)))
                .forEach(column -> atHeader()
                        .warning(
                                "unknown-column",
                                "the column '" + Row.shorten(heading(column)) + "' is not known and is ignored."
                                        + Names.nearest(names.get(column), optional)
                                                .filter(near -> !has(near))
                                                .map(near -> " Did you mean '" + near + "'?")
                                                .orElse("")));
    }

    public List<Line> titles() {
        return titles;
    }

    public List<String> names() {
        return names;
    }

    /** For a table whose headings are data. */
    public Row header() {
        return new Row(this, header);
    }

    public String heading(int column) {
        return header.cell(column);
    }

    public Problems atHeader() {
        return problems.atRow(header.number());
    }

    /** -1 if there is none. */
    public int column(String name) {
        Integer known = indices.get(name);
        return known != null ? known : indices.computeIfAbsent(name, key -> names.indexOf(Names.fold(key)));
    }

    public boolean has(String name) {
        return column(name) >= 0;
    }

    /** The first of these columns that is there, or else the first. */
    public String first(String... columns) {
        return Arrays.stream(columns).filter(this::has).findFirst().orElse(columns[0]);
    }

    /** An error in a row's cell. If much of the column is wrong alike, only the first is reported. */
    void report(Problems row, int column, Predicate<String> alike, String code, String message) {
        wholeColumns.report(row, column, line -> column >= 0 && alike.test(line.cell(column)), code, message);
    }

    /** Reports each of these columns that is missing, and returns whether all are there. */
    public boolean require(String... columns) {
        Problems missing = atHeader();
        Arrays.stream(columns)
                .filter(name -> !has(name))
                .forEach(name -> missing.error("missing-column", "the column " + name + " is missing. Add it."));
        return !missing.failed();
    }

    /** Reports each of these columns that stands twice, and returns whether none does. */
    public boolean unique(Collection<String> columns) {
        Problems twice = atHeader();
        columns.stream()
                .filter(name -> column(name) != names.lastIndexOf(Names.fold(name)))
                .forEach(name -> twice.error("duplicate-column", "more than one column means " + name + ". Keep one."));
        return !twice.failed();
    }

    /** The rows, after learning the decimal mark and the date order from the cells of these columns. */
    public List<Row> rows(Collection<String> numberColumns, Collection<String> dateColumns) {
        return List.copyOf(freshRows(numberColumns, dateColumns));
    }

    /** The same, but a row is made anew whenever it is asked for, and so forgets that it has failed. */
    List<Row> freshRows(Collection<String> numberColumns, Collection<String> dateColumns) {
        commonest(numberColumns, Numbers::evidence).ifPresent(notation::learnDecimalMark);
        commonest(dateColumns, Dates::evidence).ifPresent(notation::learnDateOrder);
        dateColumns.stream()
                .filter(name -> has(name) && !checkedElsewhere.contains(name))
                .forEach(this::reportSwappedDates);
        Stream.of("date", "")
                .filter(name -> has(name) && dateColumns.contains(name))
                .findFirst()
                .ifPresent(name -> notation.learnDays(
                        body.stream().map(line -> line.cell(column(name))).toList(), problems));
        return Views.mapped(Views.where(body, this::admit), line -> new Row(this, line));
    }

    /** Reports a line that is no row. */
    private boolean admit(Line line) {
        if (isNoData(line)) {
            problems.atRow(line.number()).warning("totals-row", "this row is a total or a footnote, and is skipped.");
            return false;
        }
        if (isTooLong(line)) {
            wholeColumns.report(
                    problems.atRow(line.number()),
                    -1,
                    this::isTooLong,
                    "extra-cells",
                    Text.format(
                            "the row has %d cells, and the header %d. Put quotation marks around a cell that holds the separator.",
                            line.cells().size(), names.size()));
            return false;
        }
        return true;
    }

    private boolean isTooLong(Line line) {
        return line.cells().stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty() && !cell.equals("-"));
    }

    /** For a column of dates that the reader holds against another source. */
    public void datesAreChecked(String column) {
        checkedElsewhere.add(column);
    }

    /** One or two such dates may be chance. */
    private void reportSwappedDates(String name) {
        int column = column(name);
        List<String> swapped = Dates.swappedByExcel(
                body.stream().map(line -> line.cell(column)).distinct().toList());
        if (swapped.isEmpty()) {
            return;
        }
        String message = heading(column) + " mixes text with dates, such as " + swapped.get(0)
                + ", whose day and month Excel may have swapped. Check them, and write all as 2019-05-31.";
        if (swapped.size() > 2) {
            atHeader().error("swapped-dates", message);
        } else {
            atHeader().warning("swapped-dates", message);
        }
    }

    /** A label such as Total among numbers alone, or a sentence by itself near the end. */
    private boolean isNoData(Line line) {
        List<String> filled =
                line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return TOTAL.matcher(filled.get(0)).matches()
                ? filled.stream()
                        .skip(1)
                        .noneMatch(cell -> TEXT.matcher(cell).find()
                                && !TOTAL.matcher(cell).matches()
                                && !cell.startsWith("="))
                : filled.size() == 1
                        && line.number() > body.get(body.size() - 1).number() - 10
                        && filled.get(0).length() < 500
                        && FOOTNOTE.matcher(filled.get(0)).matches();
    }

    private <T> Optional<T> commonest(Collection<String> columns, Function<String, Optional<T>> evidence) {
        Set<String> folded = columns.stream().map(Names::fold).collect(Collectors.toSet());
        int[] chosen = IntStream.range(0, names.size())
                .filter(column -> folded.contains(names.get(column)))
                .toArray();
        return body.stream()
                .flatMap(line -> Arrays.stream(chosen)
                        .filter(column -> !line.numeric().get(column))
                        .mapToObj(line::cell))
                .filter(new Ids()::add)
                .flatMap(cell -> evidence.apply(cell).stream())
                .limit(200)
                .collect(Collectors.groupingBy(found -> found, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
