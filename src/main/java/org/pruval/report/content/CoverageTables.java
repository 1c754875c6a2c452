package org.pruval.report.content;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.prudent.Category;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.prudent.ledger.CoverageMatrix.Status;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.bank.CoverageResult;
import org.pruval.spool.Spool;

/** The coverage matrix: by category, by reason, and by position. */
public final class CoverageTables {
    private static final List<String> CATEGORIES = Names.all(CoverageMatrix.Column.class);

    private CoverageTables() {}

    public static Table counts(CoverageResult coverage) {
        Table.Builder<String> table = Table.of(
                        "Coverage",
                        "The number of positions, by how each category assesses them. Each counts once, under its weakest part. So it is missing even if only one of its inputs, such as its dividends, has no prices; the rest of it is in the total. An amount that names no position is in the total, but may cover none here. Operational risk is missing wherever one of the first two is.",
                        CATEGORIES)
                .text("Category", Wording::header);
        Stream.of(Status.COMPUTED, Status.ZERO, Status.EXPERT_BASED, Status.FALL_BACK, Status.MISSING)
                .forEach(status -> table.column(
                        Wording.header(Names.of(status)).replace(' ', '-'),
                        Format.COUNT,
                        category -> coverage.groups().stream()
                                .filter(group -> cell(group, category).status() == status)
                                .mapToInt(group -> group.positions().size())
                                .sum()));
        return table.build();
    }

    /** What is missing first. */
    public static Table reasons(CoverageResult coverage) {
        record Reason(String category, CoverageResult.Cell cell) {}
        Map<Reason, List<String>> positions = new LinkedHashMap<>();
        CATEGORIES.forEach(category -> coverage.groups().stream()
                .filter(group -> cell(group, category).reason() != null
                        || cell(group, category).status() == Status.MISSING)
                .forEach(group -> positions
                        .computeIfAbsent(new Reason(category, cell(group, category)), key -> new Spool<>())
                        .addAll(group.positions())));
        return Table.of(
                        "Gaps and zeros",
                        "",
                        positions.entrySet().stream()
                                .sorted(Comparator.comparing(
                                        row -> row.getKey().cell().status() != Status.MISSING))
                                .toList())
                .text("Category", row -> Wording.header(row.getKey().category()))
                .text("Status", row -> row.getKey().cell().status())
                .text(
                        "Reason",
                        row -> requireNonNullElse(
                                row.getKey().cell().reason(),
                                row.getKey().category().equals(Names.of(Category.OPERATIONAL_RISK))
                                        ? "it follows price uncertainty and close-out costs"
                                        : "no row of the bank's files assesses it"))
                .column("Positions", Format.COUNT, row -> row.getValue().size())
                .text("Such as", row -> Text.some(row.getValue()))
                .build();
    }

    public static Table positions(CoverageResult coverage) {
        record Member(String id, int group) {}
        List<Member> positions = IntStream.range(0, coverage.groups().size())
                .boxed()
                .flatMap(i -> coverage.groups().get(i).positions().stream().map(id -> new Member(id, i)))
                .collect(Spool.collector());
        Table.Builder<Member> table = Table.of(
                        "Coverage matrix",
                        "The sheet Coverage groups has each group's cells, with their reasons.",
                        positions)
                .text("Position", Member::id)
                .column("Group", Format.COUNT, row -> row.group() + 1);
        CATEGORIES.stream()
                .filter(category -> positions.size() <= Table.VERY_LONG)
                .forEach(category -> table.text(
                        Wording.header(category),
                        row -> cell(coverage.groups().get(row.group()), category)
                                .status()));
        return table.build();
    }

    public static Table groups(CoverageResult coverage) {
        Table.Builder<Integer> table = Table.of(
                        "Coverage groups",
                        "Positions whose rows of the matrix are alike.",
                        IntStream.range(0, coverage.groups().size()).boxed().toList())
                .column("Group", Format.COUNT, i -> i + 1)
                .column(
                        "Positions",
                        Format.COUNT,
                        i -> coverage.groups().get(i).positions().size());
        CATEGORIES.forEach(category -> table.text(Wording.header(category), i -> {
            CoverageResult.Cell cell = cell(coverage.groups().get(i), category);
            return Names.of(cell.status()) + (cell.reason() == null ? "" : ": " + cell.reason());
        }));
        return table.build();
    }

    private static CoverageResult.Cell cell(CoverageResult.Rows group, String category) {
        return requireNonNull(group.cells().get(category));
    }
}
