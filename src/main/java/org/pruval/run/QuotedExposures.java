package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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

    private final Map<String, List<Assessment>> lines = new HashMap<>();
    private final Map<String, Function<List<Assessments.Priced>, List<Assessment>>> alone = new HashMap<>();

    /** @param assess the price uncertainty of some of the underlying's positions, by themselves */
    void add(
            String underlying, List<Assessment> assessed, Function<List<Assessments.Priced>, List<Assessment>> assess) {
        lines.put(underlying, ofVolatility(underlying, assessed));
        alone.put(underlying, assess.andThen(own -> ofVolatility(underlying, own)));
    }

    private static List<Assessment> ofVolatility(String underlying, List<Assessment> assessed) {
        return assessed.stream()
                .filter(line -> line.category() == Category.MARKET_PRICE_UNCERTAINTY
                        && line.id().startsWith(underlying + " vol")
                        && line.gap() > 0)
                .toList();
    }

    Assessments.Assessed reconcile(List<Assessment> modelRisks, Map<String, List<Assessments.Priced>> byExposure) {
        List<Assessment> aboveMid = new ArrayList<>();
        Map<String, Double> counted = new HashMap<>();
        for (Assessment risk : modelRisks) {
            List<Assessments.Priced> members = requireNonNull(byExposure.get(risk.id()));
            String underlying = members.get(0).position().underlying();
            if (!alone.containsKey(underlying)
                    || !members.stream()
                            .allMatch(priced -> Objects.equals(
                                            underlying, priced.position().underlying())
                                    && (priced.outcome().quoted()
                                            || priced.outcome().greeks().vegas().isEmpty()))) {
                continue;
            }
            double fair = members.stream()
                    .mapToDouble(priced -> priced.outcome().measures().values().fairValue())
                    .sum();
            double twice = Math.max(0, risk.gap())
                    - (fair
                            - members.stream()
                                    .mapToDouble(Assessments.Priced::mid)
                                    .sum());
            if (twice > 0) {
                // A prudent mark on one exposure may not lower another's AVA (Article 8(4)).
                counted.merge(
                        underlying,
                        Math.min(
                                twice,
                                total(requireNonNull(alone.get(underlying)).apply(members))),
                        Double::sum);
            } else if (-twice
                    > ROUNDING
                            * members.stream()
                                    .mapToDouble(priced -> Math.abs(priced.mid()))
                                    .sum()) {
                aboveMid.add(new Assessment(
                        risk.id() + " above mid",
                        Category.MARKET_PRICE_UNCERTAINTY,
                        risk.scope(),
                        Assessment.Basis.RANGE,
                        "its fair value lies above the middle of its firm quotes",
                        -twice,
                        0,
                        0,
                        risk.market(),
                        risk.parts(),
                        Assessment.Detail.NONE));
            }
        }
        Map<String, Double> overlaps = new HashMap<>();
        counted.forEach((underlying, amount) -> {
            List<Assessment> volatilities = requireNonNull(lines.get(underlying));
            double share = Math.min(1, amount / total(volatilities));
            volatilities.forEach(line -> overlaps.put(line.key(), share * line.gap()));
        });
        return new Assessments.Assessed(aboveMid, overlaps);
    }

    private static double total(List<Assessment> lines) {
        return lines.stream().mapToDouble(Assessment::gap).sum();
    }
}
