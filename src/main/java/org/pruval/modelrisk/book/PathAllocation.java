package org.pruval.modelrisk.book;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Says which groups of models need more paths for a valuation to meet its error target. */
public record PathAllocation(SimulatedModels ensemble, RiskCalculator calculator) {
    /** A group with less than this share of the worst one's variance gets no more paths, even if the worst can have none. */
    private static final double LEAST_FAULT = 0.1;

    /** Drawing the random numbers costs about as much as so many models. */
    private static final int SHOCKS_WORK = 2;

    /** Neyman's allocation: the groups whose doubling removes most variance for its work. Doubling quarters that ratio. */
    public List<SimulatedModels.Group> lacking(
            Valuation valuation, ToIntFunction<SimulatedModels.Group> paths, ToIntFunction<Panel> most) {
        if (!calculator.accuracy(valuation).needsPaths()) {
            return List.of();
        }
        Map<SimulatedModels.Group, Double> variances = calculator.variances(ensemble, valuation);
        double least = LEAST_FAULT * Collections.max(variances.values());
        Map<SimulatedModels.Group, Double> gains = new LinkedHashMap<>();
        variances.forEach((group, variance) -> {
            int done = paths.applyAsInt(group);
            if (variance > least && done < most.applyAsInt(group.panel())) {
                gains.put(group, variance / done / (ensemble.places(group).size() + SHOCKS_WORK));
            }
        });
        double best =
                gains.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        return gains.entrySet().stream()
                .filter(gain -> gain.getValue() >= best / 4)
                .map(Map.Entry::getKey)
                .toList();
    }
}
