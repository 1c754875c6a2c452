package org.pruval.prudent.priced;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;

/**
 * An exposure of quoted options alone must be charged from its fair value to its exit price, once. Price uncertainty
 * charges from the mid to the exit price, and model risk from the fair value to somewhere inside the spread. What the two
 * share comes off the underlying's volatility lines, and what neither covers becomes a line of its own.
 */
final class QuotedExposures {
    /** Of a fair value: less than this is rounding. */
    private static final double ROUNDING = 1e-9;

    private record Held(List<ValuedPosition> positions, InputAssessor assessor) {}

    private final Map<String, Held> underlyings = new HashMap<>();

    void add(String underlying, List<ValuedPosition> positions, InputAssessor assessor) {
        underlyings.put(underlying, new Held(positions, assessor));
    }

    Assessments.Assessed reconcile(List<Assessment> modelRisks, Map<String, List<ValuedPosition>> byExposure) {
        List<Assessment> aboveMid = new ArrayList<>();
        Map<String, Double> counted = new HashMap<>();
        for (Assessment risk : modelRisks) {
            List<ValuedPosition> members = requireNonNull(byExposure.get(risk.id()));
            String underlying = members.get(0).kind().underlying();
            Held held = underlyings.get(underlying);
            if (held == null || !members.stream().allMatch(member -> quoted(member, underlying))) {
                continue;
            }
            double fair = sum(members, member -> member.outcome().fairValue());
            double twice = Math.max(0, risk.gap()) - (fair - sum(members, ValuedPosition::mid));
            if (twice > 0) {
                // A prudent mark on one exposure may not lower another's AVA (Article 8(4)).
                counted.merge(
                        underlying,
                        Math.min(twice, sum(held.assessor().toExitPrices(members), Assessment::gap)),
                        Double::sum);
            } else if (-twice > ROUNDING * sum(members, member -> Math.abs(member.mid()))) {
                aboveMid.add(aboveMid(risk, -twice));
            }
        }
        Map<String, Double> overlaps = new HashMap<>();
        counted.forEach((underlying, amount) -> {
            Held held = requireNonNull(underlyings.get(underlying));
            List<Assessment> lines = held.assessor().toExitPrices(held.positions());
            double share = Math.min(1, amount / sum(lines, Assessment::gap));
            lines.forEach(line -> overlaps.put(line.key(), share * line.gap()));
        });
        return new Assessments.Assessed(aboveMid, overlaps);
    }

    private static boolean quoted(ValuedPosition member, String underlying) {
        return underlying.equals(member.kind().underlying())
                && member.outcome().basket() == null
                && (member.outcome().quoted()
                        || member.outcome().greeks().vegas().isEmpty());
    }

    private static Assessment aboveMid(Assessment risk, double amount) {
        return new Assessment(
                risk.id() + " above mid",
                Category.MARKET_PRICE_UNCERTAINTY,
                risk.scope(),
                Assessment.Basis.RANGE,
                "its fair value lies above the middle of its firm quotes",
                amount,
                0,
                0,
                risk.market(),
                risk.parts(),
                Assessment.Detail.NONE);
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> amount) {
        return items.stream().mapToDouble(amount).sum();
    }
}
