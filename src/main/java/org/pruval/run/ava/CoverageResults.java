package org.pruval.run.ava;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pruval.base.Names;
import org.pruval.base.Views;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.prudent.priced.Regime;
import org.pruval.result.bank.CoverageResult;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** The coverage matrix of a run. A position has its row in the consolidation, but a trade inside the group, and one that is matched, that of its solo return. */
final class CoverageResults {
    /** @param size of its fair value */
    private record Member(String id, double size) {}

    private CoverageResults() {}

    /** @param valuations the whole's first */
    static CoverageResult of(List<PrudentValuation> valuations, List<String> unvalued) {
        Map<List<CoverageMatrix.Cell>, List<Member>> groups = new LinkedHashMap<>();
        Set<String> seen = new Ids();
        unvalued.forEach(id -> {
            seen.add(id);
            groups.computeIfAbsent(CoverageMatrix.unvalued(), row -> new Spool<>())
                    .add(new Member(id, 0));
        });
        for (PrudentValuation valuation : valuations) {
            boolean consolidated = valuations.size() > 1 && valuation.perimeter.entity == null;
            List<Balance> own = Views.where(
                    valuation.balances,
                    balance -> !(consolidated && balance.matchedShare() >= 1)
                            && seen.add(balance.booking().part().id()));
            Regime regime = valuation.regime;
            CoverageMatrix matrix = new CoverageMatrix(
                    own.isEmpty() ? List.of() : valuation.lines,
                    valuation.ties,
                    valuation.perimeter.carry.findings(),
                    regime.settings().operationalRiskInAma() && regime.rules().amaMayZeroOperationalRisk());
            own.forEach(balance -> groups.computeIfAbsent(matrix.row(balance), row -> new Spool<>())
                    .add(new Member(balance.booking().part().id(), Math.abs(balance.fairValue()))));
        }
        return new CoverageResult(
                groups.keySet().stream()
                        .flatMap(List::stream)
                        .noneMatch(cell -> cell.status() == CoverageMatrix.Status.MISSING),
                groups.entrySet().stream()
                        .map(group -> rows(group.getKey(), group.getValue()))
                        .sorted(Comparator.comparingDouble(rows -> -rows.fairValue()))
                        .toList());
    }

    private static CoverageResult.Rows rows(List<CoverageMatrix.Cell> row, List<Member> members) {
        Map<String, CoverageResult.Cell> cells = new LinkedHashMap<>();
        List<String> names = Names.all(CoverageMatrix.Column.class);
        row.forEach(cell -> cells.put(
                names.get(cells.size()),
                new CoverageResult.Cell(cell.status(), cell.reason().isEmpty() ? null : cell.reason())));
        List<Member> byId = Spool.sorted(members.stream(), Comparator.comparing(Member::id));
        return new CoverageResult.Rows(
                Views.mapped(byId, Member::id),
                byId.stream().mapToDouble(Member::size).sum(),
                cells);
    }
}
