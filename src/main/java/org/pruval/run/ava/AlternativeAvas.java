package org.pruval.run.ava;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.prudent.Aggregation;
import org.pruval.prudent.priced.Netting;
import org.pruval.result.AlternativeAva;

/** The model risk AVA, after aggregation, under each alternative weighting of the models that were priced. */
final class AlternativeAvas {
    private final List<Netting> exposures;
    private final ModelRiskSettings settings;
    private final Aggregation aggregation;
    private final Set<String> likelihoods = new HashSet<>();

    /** Of each underlying that has valued positions. */
    private final List<List<Alternative>> held = new ArrayList<>();

    AlternativeAvas(
            List<Netting> exposures,
            List<ValuedUnderlying> underlyings,
            Predicate<ValuedUnderlying> hasPrices,
            ModelRiskSettings settings,
            Aggregation aggregation) {
        this.exposures = exposures;
        this.settings = settings;
        this.aggregation = aggregation;
        for (ValuedUnderlying underlying : underlyings) {
            ValuedUnderlying.Reweighted reweighting = underlying.reweighting();
            if (reweighting != null) {
                likelihoods.add(Names.of(reweighting.likelihood()));
                if (hasPrices.test(underlying)) {
                    held.add(reweighting.alternatives());
                }
            }
        }
    }

    List<AlternativeAva> all() {
        return IntStream.range(0, held.isEmpty() ? 0 : held.get(0).size())
                .mapToObj(this::under)
                .toList();
    }

    /** Says so if the total would be under half without some one class. */
    void warnOfOneClass(List<AlternativeAva> all, Problems problems) {
        Weighting weighting = settings.weighting();
        double total = exposures.stream()
                .mapToDouble(exposure -> exposure.contribution(aggregation, Measures::values, weighting))
                .sum();
        for (AlternativeAva other : all) {
            Double without = other.under(weighting).ava();
            if (other.kind() == Alternative.Kind.WITHOUT_CLASS && without != null && without < total / 2) {
                problems.warning(
                        "one-class",
                        Text.format(
                                "over half of the model risk AVA rests on one class of models: without %s it would be %.0f%% of what it is. Check that this class is a plausible way to value the book.",
                                other.choice(), 100 * without / total));
            }
        }
    }

    private AlternativeAva under(int index) {
        Alternative first = held.get(0).get(index);
        boolean used = switch (first.kind()) {
            case LIKELIHOOD -> likelihoods.equals(Set.of(first.choice()));
            case CRITERION -> Names.of(settings.criterion()).equals(first.choice());
            case WITHOUT_CLASS -> false;
        };
        return new AlternativeAva(
                first.kind(),
                first.choice(),
                used,
                cell(index, Weighting.PRUDENT),
                cell(index, Weighting.EVIDENCE),
                cell(index, Weighting.PLAUSIBLE),
                held.stream()
                        .map(each -> each.get(index).remark())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    private AlternativeAva.Cell cell(int index, Weighting weighting) {
        double effective = held.stream()
                .mapToDouble(each -> each.get(index).effectiveModels(weighting))
                .min()
                .orElseThrow();
        // An exposure's joint set may have no class left where each of its underlyings has.
        boolean known = effective > 0
                && exposures.stream()
                        .flatMap(exposure -> exposure.parts().stream())
                        .filter(part -> !part.alternatives().isEmpty())
                        .allMatch(part -> part.alternatives().get(index).has(weighting));
        // A part whose models these settings do not weigh keeps its values.
        Function<Measures, Measures.Values> values = part -> part.alternatives().isEmpty()
                ? part.values()
                : part.alternatives().get(index);
        return new AlternativeAva.Cell(
                !known
                        ? null
                        : exposures.stream()
                                .mapToDouble(exposure -> exposure.contribution(aggregation, values, weighting))
                                .sum(),
                effective,
                effective >= ModelSet.FEW_MODELS);
    }
}
