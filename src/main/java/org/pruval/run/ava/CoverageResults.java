package org.pruval.run.ava;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pruval.base.Names;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.prudent.priced.Regime;
import org.pruval.result.bank.CoverageResult;

/** The coverage matrix of a run. A position has its row in the consolidation, but a trade inside the group, and one that is matched, that of its solo return. */
final class CoverageResults {
    private CoverageResults() {}

    /** @param valuations the whole's first */
    static CoverageResult of(List<PrudentValuation> valuations, List<String> unvalued) {
        Map<List<CoverageMatrix.Cell>, Map<String, Double>> groups = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        unvalued.forEach(id -> {
            seen.add(id);
            groups.computeIfAbsent(CoverageMatrix.unvalued(), row -> new TreeMap<>())
                    .put(id, 0.0);
        });
        for (PrudentValuation valuation : valuations) {
            List<Balance> own = valuation.balances.stream()
                    .filter(balance -> !(valuations.size() > 1
                            && valuation.perimeter.entity == null
                            && balance.matchedShare() >= 1))
                    .filter(balance -> seen.add(balance.booking().part().id()))
                    .toList();
            Regime regime = valuation.regime;
            CoverageMatrix matrix = new CoverageMatrix(
                    own.isEmpty() ? List.of() : valuation.lines,
                    valuation.ties,
                    valuation.perimeter.carry.findings(),
                    regime.settings().operationalRiskInAma() && regime.rules().amaMayZeroOperationalRisk());
            own.forEach(balance -> groups.computeIfAbsent(matrix.row(balance), row -> new TreeMap<>())
                    .put(balance.booking().part().id(), Math.abs(balance.fairValue())));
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

    private static CoverageResult.Rows rows(List<CoverageMatrix.Cell> row, Map<String, Double> fairValues) {
        Map<String, CoverageResult.Cell> cells = new LinkedHashMap<>();
        List<String> names = Names.all(CoverageMatrix.Column.class);
        row.forEach(cell -> cells.put(
                names.get(cells.size()),
                new CoverageResult.Cell(cell.status(), cell.reason().isEmpty() ? null : cell.reason())));
        return new CoverageResult.Rows(
                List.copyOf(fairValues.keySet()),
                fairValues.values().stream().mapToDouble(Double::doubleValue).sum(),
                cells);
    }
}
