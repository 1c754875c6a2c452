package org.pruval.report.content;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.pruval.base.Names;
import org.pruval.corep.XbrlPackage;
import org.pruval.prudent.Category;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.EntityResult;
import org.pruval.result.Result;
import org.pruval.result.bank.DeskResult;
import org.pruval.result.bank.RegisterEntry;

/** The returns of a group, their desks, and their balance sheets. */
public final class GroupTables {
    public static final String REGISTER = "The register of judgements, and the gaps";

    private GroupTables() {}

    public static Table entities(Result result) {
        Format money = Format.money(result);
        return Table.of(
                        "Entities",
                        "In " + result.currency()
                                + ". The threshold is that of the simplified approach. The consolidation leaves out the trades inside the group and nets across its entities, so the solo returns do not add up to it. The workbook has each one's lines and templates.",
                        result.soloReturns().isEmpty() ? List.<Filer>of() : Filer.all(result))
                .text("Return", Filer::name)
                .text("Name", filer -> filer.entity().institution().name())
                .text("LEI", filer -> filer.entity().institution().lei())
                .column(
                        "Threshold base",
                        money,
                        filer -> filer.entity().threshold().base())
                .text("Below it", filer -> filer.entity().threshold().below())
                .text("Approach", filer -> filer.entity().threshold().approach())
                .column("Total AVA", money, filer -> filer.entity().ava().total())
                .text(
                        "xBRL package",
                        filer -> XbrlPackage.obstacle(result, filer.entity())
                                .map(reason -> "none: " + reason)
                                .orElse("written"))
                .build();
    }

    public static Table desks(Result result) {
        Format money = Format.money(result);
        List<Map.Entry<Filer, DeskResult>> desks = Filer.each(result, EntityResult::desks);
        Table.Builder<Map.Entry<Filer, DeskResult>> table = Table.of(
                "Desks",
                "In " + result.currency()
                        + ", after aggregation. "
                        + (result.soloReturns().isEmpty()
                                ? "The rows add up to the total AVA."
                                : "Each return's rows add up to its total.")
                        + " A desk that hedges another has a negative part."
                        + (desks.stream().anyMatch(row -> row.getValue().desk() == null)
                                ? " Under (none) stands what the files tie to no desk."
                                : ""),
                desks);
        if (!result.soloReturns().isEmpty()) {
            table.text("Return", row -> row.getKey().name())
                    .text("Entity", row -> row.getValue().entity());
        }
        table.text("Desk", row -> requireNonNullElse(row.getValue().desk(), "(none)"))
                .column("Total", money, row -> row.getValue().total());
        Names.all(Category.class).stream()
                .filter(category -> desks.stream()
                        .anyMatch(row -> row.getValue().byCategory().containsKey(category)))
                .forEach(category -> table.column(
                        Wording.header(category),
                        money,
                        row -> row.getValue().byCategory().get(category)));
        return table.build();
    }

    public static Table reconciliation(Result result) {
        Format money = Format.money(result);
        return Table.of(
                        "Reconciliation",
                        "In " + result.currency()
                                + ". The balance sheet's fair-valued totals against column 0010 of C 32.01.",
                        Filer.each(result, EntityResult::reconciliation))
                .text("Return", row -> row.getKey().name())
                .text("Row", row -> row.getValue().row())
                .text("Item", row -> row.getValue().item())
                .column("Balance sheet", money, row -> row.getValue().balanceSheet())
                .column("C 32.01", money, row -> row.getValue().template())
                .column(
                        "Gap",
                        money,
                        row -> new Table.Formula(
                                "{Balance sheet}-{C 32.01}", row.getValue().gap()))
                .text("Agrees", row -> row.getValue().agrees())
                .build();
    }

    public static Table register(Result result) {
        return Table.of(
                        "Register",
                        "In " + result.currency()
                                + ". Every override, with the fair value that it leaves out; every expert-based AVA, before aggregation; and every zero.",
                        requireNonNullElse(result.register(), List.<RegisterEntry>of()))
                .text("Kind", RegisterEntry::kind)
                .text(
                        "Subject",
                        entry -> entry.subject() + (entry.entity() == null ? "" : " (solo, " + entry.entity() + ")"))
                .column("Amount", Format.money(result), RegisterEntry::amount)
                .text("Reason", RegisterEntry::reason)
                .text(
                        "Place",
                        entry -> entry.file() == null
                                ? (entry.kind() == RegisterEntry.Kind.OVERRIDE ? "the run file" : "")
                                : entry.file() + ", row " + entry.row())
                .build();
    }
}
