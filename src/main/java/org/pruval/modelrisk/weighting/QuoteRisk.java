package org.pruval.modelrisk.weighting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pruval.base.Names;
import org.pruval.calibration.Benchmark;
import org.pruval.modelrisk.RiskSplit;
import org.pruval.modelrisk.Weighting;

/**
 * The split of each benchmark quote's model risk, from the weighted models alone.
 *
 * @param model a class, under its own weights; or a weighting of the whole set
 */
public record QuoteRisk(String model, List<RiskSplit> quotes) {
    /** @param prices by class: its best fit's benchmark prices, then its members' */
    static List<QuoteRisk> all(
            List<ModelSet.WeightedClass> classes, List<List<double[]>> prices, Benchmark benchmark, double tail) {
        List<QuoteRisk> risks = new ArrayList<>();
        List<double[]> everyMember = new ArrayList<>();
        for (int c = 0; c < classes.size(); c++) {
            List<double[]> members = prices.get(c).subList(1, prices.get(c).size());
            everyMember.addAll(members);
            if (!members.isEmpty()) {
                risks.add(of(classes.get(c).model(), members, classes.get(c).inside(), benchmark, tail));
            }
        }
        for (Weighting weighting : List.of(Weighting.EVIDENCE, Weighting.PLAUSIBLE)) {
            risks.add(of(
                    Names.of(weighting),
                    everyMember,
                    classes.stream()
                            .flatMap(ModelSet.WeightedClass::members)
                            .mapToDouble(
                                    weighting == Weighting.EVIDENCE
                                            ? ModelSet.Member::evidence
                                            : ModelSet.Member::plausible)
                            .toArray(),
                    benchmark,
                    tail));
        }
        return risks;
    }

    private static QuoteRisk of(
            String model, List<double[]> prices, double[] weights, Benchmark benchmark, double tail) {
        return new QuoteRisk(
                model,
                IntStream.range(0, benchmark.size())
                        .mapToObj(i -> RiskSplit.of(
                                benchmark.quotes().get(i).mid(),
                                prices.stream().mapToDouble(row -> row[i]).toArray(),
                                weights,
                                tail))
                        .toList());
    }
}
