package org.pruval.corep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Text;
import org.pruval.result.Filing.Check;

/**
 * The templates' identities, and the EBA's validation rules as its published answers quote them. Whether each of those is
 * still active is not known. An empty cell counts as zero.
 */
final class Checks {
    private static final List<String> DIVERSIFIED = codes(10, 60);
    private static final List<String> RISK_ROWS = codes(90, 130);

    private final Map<String, Map<String, Object>> cells;
    private final List<Check> checks = new ArrayList<>();
    private String template = Template.BALANCES;

    private Checks(Map<String, Map<String, Object>> cells) {
        this.cells = cells;
    }

    static List<Check> of(Map<String, Map<String, Object>> cells) {
        Checks all = new Checks(cells);
        all.balances();
        if (cells.containsKey(Template.CORE)) {
            all.core();
            all.across();
        }
        return all.checks;
    }

    private void balances() {
        Template layout = Template.named(template);
        List<String> rows = List.copyOf(layout.rows().keySet());
        List<String> amounts = layout.columns().keySet().stream()
                .filter(column -> !column.equals("0070"))
                .toList();
        down("P01", "0010", List.of("0020", "0150"), amounts);
        down("P02", "0020", rows.subList(2, rows.indexOf("0150")), amounts);
        down("P03", "0150", rows.subList(rows.indexOf("0160"), rows.size()), amounts);
        check(
                "P04",
                "c0080 = c0010 - c0030 - c0040 - c0050 - c0060",
                rows,
                row -> same(at(row, "0010"), sum(List.of(row), List.of("0030", "0040", "0050", "0060", "0080"))));
        List<String> unsigned = rows.stream()
                .filter(row -> !List.of("0120", "0140", "0200").contains(row))
                .toList();
        check("v6332_m", "c0090 <= c0080", unsigned, row -> atMost(at(row, "0090"), at(row, "0080")));
        check("v6327_m", "c0020 <= c0010", unsigned, row -> atMost(at(row, "0020"), at(row, "0010")));
        check(
                "v6566_s",
                "every amount >= 0 (also v6567_s)",
                unsigned,
                row -> amounts.stream().allMatch(column -> atMost(0, at(row, column))));
    }

    private void core() {
        template = Template.CORE;
        down("P05", "0010", List.of("0030", "0180"), List.of("0110", "0130", "0140"));
        down("P06", "0180", codes(190, 210), List.of("0110"));
        down("P07", "0030", List.of("0040", "0140"), DIVERSIFIED);
        down("P08", "0140", List.of("0150", "0160"), DIVERSIFIED);
        down(
                "P09",
                "0040",
                Stream.concat(Stream.of("0050", "0060"), RISK_ROWS.stream()).toList(),
                DIVERSIFIED);
        down("P10", "0030", RISK_ROWS, List.of("0070", "0080", "0090", "0100", "0130", "0140"));
        check(
                "P11",
                "c0110 = c0010 + c0030 + c0050 + c0070 + c0080 + c0090 + c0100",
                codes(30, 160),
                row -> same(
                        at(row, "0110"),
                        sum(List.of(row), List.of("0010", "0030", "0050", "0070", "0080", "0090", "0100"))));
        check(
                "v10235_m",
                "r0030 c0110 = r0040 c0110 + r0140 c0110 + r0030 c0070 to c0100",
                List.of("0030"),
                row -> same(
                        at(row, "0110"),
                        sum(List.of("0040", "0140"), List.of("0110")) + sum(List.of(row), codes(70, 100))));
        // Revenue, IPV differences and day-one P&L may have either sign, so a part can exceed the whole.
        check(
                "v6341_m",
                "r0020 <= r0010",
                Stream.concat(codes(10, 140).stream(), codes(170, 250).stream()).toList(),
                column -> atMost(at("0020", column), at("0010", column)));
        check(
                "v6575_s",
                "c0170 to c0200 and c0230 to c0250 >= 0",
                codes(10, 180),
                row -> Stream.concat(codes(170, 200).stream(), codes(230, 250).stream())
                        .allMatch(column -> atMost(0, at(row, column))));
        check(
                "v6576_s",
                "c0210 and c0220 >= 0",
                codes(10, 30),
                row -> atMost(0, Math.min(at(row, "0210"), at(row, "0220"))));
    }

    private void across() {
        check(
                "P12",
                "r0010 c0130 and c0140 = C 32.01 c0080 r0020 and r0150",
                List.of("0130", "0140"),
                column -> same(
                        at("0010", column), at(Template.BALANCES, column.equals("0130") ? "0020" : "0150", "0080")));
        check(
                "P13",
                "r0010 c0110 = -(C 01.00 r0290) = EU PV1 row 12 (f)",
                List.of("0010"),
                row -> same(at(row, "0110"), -at(Template.OWN_FUNDS, "0290", "0010"))
                        && same(at(row, "0110"), at(Template.DISCLOSURE, "0120", "0080")));
        template = Template.CONCENTRATIONS;
        check(
                "v6363_m",
                "c0070 >= 10",
                table(template).keySet().stream()
                        .filter(cell -> cell.endsWith("c0070"))
                        .map(cell -> cell.substring(1, 5))
                        .toList(),
                row -> at(row, "0070") >= 10);
    }

    private void down(String id, String total, List<String> rows, List<String> columns) {
        String parts = rows.size() > 4 && (template.equals(Template.BALANCES) || !rows.contains("0060"))
                ? "the sum of r" + rows.get(0) + " to r" + rows.get(rows.size() - 1)
                : "r" + String.join(" + r", rows);
        String where = template.equals(Template.BALANCES) ? "" : ", in c" + String.join(", c", columns);
        check(
                id,
                "r" + total + " = " + parts + where,
                columns,
                column -> same(at(total, column), sum(rows, List.of(column))));
    }

    private void check(String id, String rule, List<String> places, Predicate<String> holds) {
        List<String> failed = places.stream().filter(holds.negate()).toList();
        checks.add(new Check(
                id,
                id.startsWith("v"),
                template,
                rule,
                failed.isEmpty(),
                failed.isEmpty() ? Text.count(places.size(), "case") : "fails at " + String.join(", ", failed)));
    }

    private double sum(List<String> rows, List<String> columns) {
        return rows.stream()
                .flatMapToDouble(row -> columns.stream().mapToDouble(column -> at(row, column)))
                .sum();
    }

    private double at(String row, String column) {
        return at(template, row, column);
    }

    private double at(String id, String row, String column) {
        return table(id).get(Template.cell(row, column)) instanceof Number number ? number.doubleValue() : 0;
    }

    private Map<String, Object> table(String id) {
        return cells.getOrDefault(id, Map.of());
    }

    /** To a cent, or to the rounding of very large sums. */
    private static boolean atMost(double a, double b) {
        return a <= b + 0.005 + 1e-11 * Math.abs(b);
    }

    private static boolean same(double a, double b) {
        return atMost(a, b) && atMost(b, a);
    }

    private static List<String> codes(int from, int to) {
        return IntStream.rangeClosed(from / 10, to / 10)
                .mapToObj(code -> Text.format("%04d", 10 * code))
                .toList();
    }
}
