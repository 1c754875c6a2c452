package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.pruval.base.Text;
import org.pruval.corep.CoreTemplate;
import org.pruval.corep.Template;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.report.table.Table.Formula;
import org.pruval.result.Filing;
import org.pruval.result.Result;

/** The official templates, their checks, and the trail from each cell to the input rows. */
public final class TemplateTables {

    private TemplateTables() {}

    public static List<Table> templates(Result result, Filer filer) {
        return filer.entity().corep().keySet().stream()
                .map(id -> template(Template.named(id), result, filer))
                .toList();
    }

    private static Table template(Template template, Result result, Filer filer) {
        Map<String, Object> cells = requireNonNull(filer.entity().corep().get(template.id()));
        List<String> rows = template.list()
                ? cells.keySet().stream()
                        .map(cell -> cell.substring(1, 5))
                        .distinct()
                        .toList()
                : List.copyOf(template.rows().keySet());
        String note = filer.lead() + template.title() + ". In " + result.currency()
                + ". Liabilities are positive, and rows marked (-) negative. Grey cells are not reported; for empty ones nothing was given."
                + (template.id().equals(Template.DISCLOSURE)
                        ? " Columns (a) to (e) are before diversification. Row 12 also holds any fall-back and mis-marks, which have no row of their own."
                        : "")
                + (template.list()
                                && Boolean.TRUE.equals(
                                        filer.entity().threshold().below())
                        ? " For information: a bank below the threshold does not file it."
                        : "");
        Table.Builder<String> table = Table.of(filer.prefix() + template.name(), note, rows);
        if (template.list()) {
            table.column("0005 Rank", Format.COUNT, Integer::valueOf);
        } else {
            table.text("Row", row -> row).text("Item", template.rows()::get);
        }
        template.columns()
                .forEach((column, spec) ->
                        table.column(column + " " + spec.label(), format(spec.type(), result), row -> {
                            Object value = cells.get(Template.cell(row, column));
                            if (!template.open(row, column)) {
                                return Table.GREYED;
                            }
                            if (value == null) {
                                boolean category = template.id().equals(Template.DISCLOSURE)
                                        ? !cells.containsKey(Template.cell(row, "0080"))
                                                || rows.stream()
                                                        .noneMatch(other ->
                                                                cells.containsKey(Template.cell(other, column)))
                                        : template.id().equals(Template.CORE)
                                                && CoreTemplate.COLUMNS.containsValue(column);
                                return category ? ValuationTables.NOT_ASSESSED : null;
                            }
                            return spec.type().equals("monetary")
                                            && !filer.entity()
                                                    .audit()
                                                    .postings()
                                                    .isEmpty()
                                    ? new Formula(
                                            "SUMIFS({Audit trail!Amount},{Audit trail!Cell},\"" + filer.prefix()
                                                    + template.name() + " " + Template.cell(row, column) + "\")",
                                            ((Number) value).doubleValue())
                                    : value;
                        }));
        return table.build();
    }

    private static Format format(String type, Result result) {
        return switch (type) {
            case "monetary" -> Format.money(result);
            case "percent" -> Format.PERCENT;
            case "integer" -> Format.COUNT;
            case "decimal" -> Format.PRICE;
            default -> Format.TEXT;
        };
    }

    /** A wide template in pieces that fit a page. An "of which" column stays with its parent, and empty columns are only named. */
    public static List<Table> pieces(Table whole, int most) {
        if (whole.rows().isEmpty()) {
            return List.of(whole.withNote(whole.note() + " It has no rows."));
        }
        Table table = whole.filled();
        int labels = table.labelColumns();
        List<String> headers =
                table.columns().stream().map(Table.Column::header).toList();
        List<String> empty = whole.columns().stream()
                .map(Table.Column::header)
                .filter(header -> !headers.contains(header))
                .map(header -> header.substring(0, 4))
                .toList();
        List<List<String>> groups = new ArrayList<>(List.of(new ArrayList<>()));
        for (String header : headers.subList(labels, headers.size())) {
            if (groups.get(groups.size() - 1).size() >= most
                    && !header.toLowerCase(Locale.ROOT).contains("of which")) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(header);
        }
        String note = table.note()
                + (empty.isEmpty()
                        ? ""
                        : " Empty, and left out here: " + (empty.size() == 1 ? "column " : "columns ")
                                + String.join(", ", empty) + ".");
        return IntStream.range(0, groups.size())
                .mapToObj(piece -> {
                    Table part = table.only(header -> headers.indexOf(header) < labels
                            || groups.get(piece).contains(header));
                    return new Table(
                            part.name() + (groups.size() > 1 ? ", part " + (piece + 1) + " of " + groups.size() : ""),
                            piece == 0 ? note : "",
                            part.columns(),
                            part.rows().stream()
                                    .filter(row -> piece == 0
                                            || row.stream().skip(labels).anyMatch(cell -> !Table.GREYED.equals(cell)))
                                    .toList());
                })
                .toList();
    }

    public static Table checks(Result result) {
        return Table.of(
                        "Checks",
                        "The templates' identities (P), and the EBA's validation rules (v) as its published answers quote them; whether each of those is still active is not known. An empty cell counts as zero.",
                        result.checks())
                .text("Id", Filing.Check::id)
                .text("Template", check -> Template.named(check.template()).name())
                .text("Rule", Filing.Check::rule)
                .text(
                        "Result",
                        check -> !check.passed()
                                ? "FAILS"
                                : check.detail().equals(Text.count(0, "case")) ? "does not apply" : "holds")
                .text("Detail", Filing.Check::detail)
                .build();
    }

    public static Table trail(Result result) {
        return Table.of(
                        "Audit trail",
                        "In " + result.currency()
                                + ". Each template cell is the sum of its rows here, and each origin links to its AVA line, or to its rows in the input files.",
                        Filer.each(
                                result,
                                entity -> entity.audit().postings().stream()
                                        .sorted(Comparator.comparing(Filing.Posting::template)
                                                .thenComparing(Filing.Posting::cell))
                                        .toList()))
                .text(
                        "Cell",
                        row -> row.getKey().prefix()
                                + Template.named(row.getValue().template()).name() + " "
                                + row.getValue().cell())
                .text("Origin", row -> row.getKey().prefix() + row.getValue().origin())
                .column("Amount", Format.money(result), row -> row.getValue().amount())
                .build();
    }

    public static Table origins(Result result) {
        return Table.of(
                        "Origins",
                        "The lines of the input files behind each origin of the audit trail. The run's folder holds a copy of every file.",
                        Filer.each(result, entity -> entity.audit().origins()).stream()
                                .flatMap(origin -> origin.getValue().rows().entrySet().stream()
                                        .map(rows -> List.of(
                                                origin.getKey().prefix()
                                                        + origin.getValue().id(),
                                                rows.getKey(),
                                                rows.getValue())))
                                .toList())
                .text("Origin", row -> row.get(0))
                .text("File", row -> row.get(1))
                .text(
                        "Rows",
                        row -> row.get(2).length() > 2000
                                ? row.get(2).substring(0, row.get(2).lastIndexOf(',', 2000))
                                        + ", and more in result.json"
                                : row.get(2))
                .build();
    }
}
