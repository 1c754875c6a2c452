package org.pruval.report.section;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.corep.Template;
import org.pruval.prudent.Category;
import org.pruval.report.content.Filer;
import org.pruval.report.content.LevelTables;
import org.pruval.report.excel.ExcelLinks.Target;
import org.pruval.report.excel.ExcelWorkbook;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.spool.IdMap;

/** The workbook's index, and its links: from a template's cell to its lines, to their positions or inputs, and to the quotes. */
final class IndexSection implements Section {
    /** By sheet: its part of the workbook, and what it shows. */
    private static final Map<String, List<String>> SHEETS = read();

    private static final Pattern LINE = Pattern.compile("(?s)(S\\d+ )?([a-z-]+): (.*)");

    @Override
    public boolean appliesTo(Result result) {
        return true;
    }

    @Override
    public void workbook(Result result, ExcelWorkbook workbook) {
        workbook.index(names -> Table.of(
                        "Index",
                        "Click a sheet's name to open it, and its title to come back. Blue cells lead on: from a template to its lines, from a line to its positions or prices, and from a position to the quotes.",
                        names)
                .text("Sheet", name -> name)
                .text("Part", name -> about(name).get(0))
                .text("What it shows", name -> about(name).get(1))
                .build());
        Filer.all(result)
                .forEach(filer -> filer.entity()
                        .corep()
                        .keySet()
                        .forEach(id -> workbook.link(
                                filer.prefix() + Template.named(id).name(), IndexSection::toTheTrail)));
        workbook.link("Audit trail", (table, row, column) -> column == 1 ? toTheOrigin(table.text(row, 1)) : List.of());
        workbook.link("AVA lines", (table, row, column) -> {
            if (column != 1 && column != 5) {
                return List.of();
            }
            String key = table.text(row, 0) + ": " + table.text(row, 1);
            return column == 1
                    ? List.of(Target.of(LevelTables.PARTS, key))
                    : List.of(
                            table.text(row, 4).equals("models")
                                    ? Target.of("Exposures", table.text(row, 1))
                                    : Target.of(LevelTables.NAME, key));
        });
        workbook.link(
                "Exposures",
                (table, row, column) -> column == 0
                        ? List.of(Target.of(LevelTables.PARTS, Category.MODEL_RISK.key(table.text(row, 0))))
                        : List.of());
        Map<String, String> firstOf = new IdMap<>();
        result.otherPositions()
                .forEach(position ->
                        firstOf.putIfAbsent(requireNonNullElse(position.exposure(), position.id()), position.id()));
        workbook.link(
                LevelTables.PARTS,
                (table, row, column) -> column == 1
                        ? List.of(
                                Target.of("Positions", table.text(row, 1)),
                                Target.of("Other positions", table.text(row, 1)),
                                Target.of(
                                        "Other positions",
                                        firstOf.getOrDefault(
                                                LevelTables.holder(table.text(row, 1)),
                                                LevelTables.holder(table.text(row, 1)))),
                                Target.of(LevelTables.NAME, table.text(row, 0)))
                        : List.of());
        Map<String, String> underlyings = new IdMap<>();
        result.briefs().forEach(position -> underlyings.put(position.id(), position.underlying()));
        workbook.link("Positions", (table, row, column) -> {
            String underlying = column == 0 ? underlyings.get(table.text(row, 0)) : null;
            return underlying == null
                    ? List.of()
                    : List.of(
                            Target.of("Autocallables", table.text(row, 0)),
                            Target.of("Rate hedges", table.text(row, 0)),
                            Target.of("Benchmark", underlying),
                            Target.of("Swap curve", underlying));
        });
    }

    private static List<Target> toTheTrail(Table table, List<@Nullable Object> row, int column) {
        if (!(row.get(column) instanceof Table.Formula)) {
            return List.of();
        }
        String number = Text.format("%04d", Integer.parseInt(table.text(row, 0)));
        return List.of(Target.of(
                "Audit trail",
                table.name() + " "
                        + Template.cell(
                                number, table.columns().get(column).header().substring(0, 4))));
    }

    /** An origin is a line's key, or rows of a file. A solo return's starts with its prefix. */
    private static List<Target> toTheOrigin(String origin) {
        Matcher line = LINE.matcher(origin);
        return line.matches()
                ? List.of(
                        Target.of(requireNonNullElse(line.group(1), "") + "AVA lines", line.group(2), line.group(3)),
                        Target.of("Origins", origin))
                : List.of(Target.of("Origins", origin));
    }

    private static List<String> about(String sheet) {
        String own = sheet.replaceFirst("^S\\d+ ", "");
        List<String> about = SHEETS.getOrDefault(own, List.of("", ""));
        return own.equals(sheet) ? about : List.of("Solo returns", about.get(1));
    }

    private static Map<String, List<String>> read() {
        try (InputStream in = requireNonNull(IndexSection.class.getResourceAsStream("/report/sheets.tsv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> List.of(line.split("\t", -1)))
                    .collect(Collectors.toMap(fields -> fields.get(0), fields -> fields.subList(1, 3)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
