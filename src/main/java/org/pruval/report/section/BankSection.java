package org.pruval.report.section;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pruval.prudent.price.PricePolicy;
import org.pruval.report.content.CoverageTables;
import org.pruval.report.content.Filer;
import org.pruval.report.content.GroupTables;
import org.pruval.report.content.PriceTables;
import org.pruval.report.content.TemplateTables;
import org.pruval.report.content.ValuationTables;
import org.pruval.report.excel.ExcelWorkbook;
import org.pruval.report.pdf.PdfPages;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.Result;
import org.pruval.result.bank.CoverageResult;
import org.pruval.result.bank.IpvResult;
import org.pruval.result.bank.RegisterEntry;

/** The entities and desks, the proof that nothing is left out, and the instruments that are assessed by price. */
final class BankSection implements Section {
    private static final int MOST_ROWS = 40;

    @Override
    public boolean appliesTo(Result result) {
        return result.coverage() != null;
    }

    @Override
    public void pdf(Result result, PdfPages pages) {
        Table desks = GroupTables.desks(result);
        pages.chapter(
                !result.soloReturns().isEmpty()
                        ? "Entities, desks and completeness"
                        : desks.rows().size() > 1 ? "Desks and completeness" : "Completeness");
        pages.tablesWithRows(Stream.of(
                        GroupTables.entities(result),
                        desks.only("Return", "Entity", "Desk", "Total")
                                .where(row -> desks.rows().size() > 1)
                                .withNote(desks.note() + " The workbook splits them by category."),
                        CoverageTables.counts(requireNonNull(result.coverage())),
                        GroupTables.reconciliation(result))
                .map(table -> table.first(MOST_ROWS))
                .toList());
        IpvResult ipv = result.ipv();
        if (ipv != null) {
            pages.chapter("Booked prices against independent ones");
            pages.table(PriceTables.breaches(result, ipv).first(MOST_ROWS / 2));
        }
        if (result.exitTest() != null) {
            pages.chapter("Prudent values against actual exits");
            pages.table(PriceTables.exits(result.exitTest()).first(MOST_ROWS / 2));
        }
    }

    @Override
    public void annex(Result result, PdfPages pages) {
        Table register = GroupTables.register(result);
        Table judgements = register.where(row -> row.get(0) != RegisterEntry.Kind.ZERO)
                .withNote(register.note() + " The zeros are in the workbook.");
        pages.chapter(judgements.rows().isEmpty() ? "The gaps" : GroupTables.REGISTER);
        pages.tablesWithRows(Stream.of(
                        judgements,
                        CoverageTables.reasons(requireNonNull(result.coverage())),
                        PriceTables.inputExposures(result),
                        ValuationTables.varianceTests(result),
                        ValuationTables.others(result))
                .map(table -> table.first(MOST_ROWS))
                .toList());
        if (result.ipv() != null) {
            pages.chapter("Assessment by price");
            methodology(result).values().forEach(pages::text);
            pages.tablesWithRows(List.of(
                    PriceTables.sources(result),
                    PriceTables.instruments(result)
                            .first(MOST_ROWS)
                            .without(
                                    "Independent price",
                                    "Mis-mark",
                                    "Proxy",
                                    "In the line",
                                    "Prices used",
                                    "Other rows")));
        }
    }

    @Override
    public void workbook(Result result, ExcelWorkbook workbook) {
        CoverageResult coverage = requireNonNull(result.coverage());
        workbook.tablesWithRows(List.of(
                GroupTables.entities(result),
                GroupTables.desks(result),
                CoverageTables.counts(coverage),
                CoverageTables.reasons(coverage),
                GroupTables.reconciliation(result),
                GroupTables.register(result),
                PriceTables.inputExposures(result),
                CoverageTables.positions(coverage),
                CoverageTables.groups(coverage),
                PriceTables.exchangeRates(result),
                PriceTables.sources(result),
                PriceTables.instruments(result)));
        Optional.ofNullable(result.ipv()).ifPresent(ipv -> workbook.tables(List.of(PriceTables.breaches(result, ipv))));
        Optional.ofNullable(result.exitTest()).ifPresent(test -> workbook.tables(List.of(PriceTables.exits(test))));
        for (Filer filer : Filer.solo(result)) {
            workbook.tables(List.of(ValuationTables.lines(result, filer)));
            workbook.tables(TemplateTables.templates(result, filer));
        }
    }

    @Override
    public List<String> terminal(Result result) {
        return result.soloReturns().isEmpty()
                ? List.of()
                : List.of(TextTable.of(GroupTables.entities(result).only("Return", "Name", "Approach", "Total AVA")));
    }

    @Override
    public Map<String, String> methodology(Result result) {
        PricePolicy policy = result.settings().pricePolicy();
        return policy == null ? Map.of() : Map.of("Assessment by price", PriceTables.policy(policy));
    }
}
