package org.pruval.run;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pruval.base.Names;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.prudent.Aggregation;
import org.pruval.result.AlternativeAva;
import org.pruval.result.UnderlyingResult;

/** The total AVA under each alternative weighting of the models that were priced. */
final class AlternativeAvas {
    private AlternativeAvas() {}

    /** @param sets of the underlyings that have valued positions */
    static List<AlternativeAva> of(
            List<Netting> exposures,
            List<ModelSet> sets,
            List<UnderlyingResult> underlyings,
            ModelRiskSettings settings,
            Aggregation aggregation) {
        return IntStream.range(
                        0, sets.isEmpty() ? 0 : sets.get(0).alternatives().size())
                .mapToObj(index -> {
                    List<Alternative> alternatives = sets.stream()
                            .map(set -> set.alternatives().get(index))
                            .toList();
                    Function<Weighting, AlternativeAva.Cell> cell = weighting -> {
                        double effective = alternatives.stream()
                                .mapToDouble(each -> each.effectiveModels(weighting))
                                .min()
                                .orElseThrow();
                        return new AlternativeAva.Cell(
                                effective == 0
                                        ? null
                                        : exposures.stream()
                                                .mapToDouble(exposure -> exposure.contribution(
                                                        aggregation,
                                                        // These settings do not touch the rate models.
                                                        part -> part.alternatives()
                                                                        .isEmpty()
                                                                ? part.values()
                                                                : part.alternatives()
                                                                        .get(index),
                                                        weighting))
                                                .sum(),
                                effective,
                                effective >= ModelSet.FEW_MODELS);
                    };
                    Alternative first = alternatives.get(0);
                    boolean used = switch (first.kind()) {
                        case LIKELIHOOD ->
                            underlyings.stream()
                                    .allMatch(
                                            each -> Names.of(each.likelihood()).equals(first.choice()));
                        case CRITERION -> Names.of(settings.criterion()).equals(first.choice());
                        case WITHOUT_CLASS -> false;
                    };
                    return new AlternativeAva(
                            first.kind(),
                            first.choice(),
                            used,
                            cell.apply(Weighting.PRUDENT),
                            cell.apply(Weighting.EVIDENCE),
                            cell.apply(Weighting.PLAUSIBLE),
                            alternatives.stream()
                                    .map(Alternative::remark)
                                    .filter(Objects::nonNull)
                                    .findFirst()
                                    .orElse(null));
                })
                .toList();
    }
}
