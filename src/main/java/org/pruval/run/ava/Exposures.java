package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pruval.base.Problems;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.prudent.Aggregation;
import org.pruval.prudent.priced.Netting;
import org.pruval.result.BasketResult;
import org.pruval.result.ExposureResult;
import org.pruval.result.PositionResult;
import org.pruval.result.Result;

/** The netting sets of the priced positions, and their model risk. */
final class Exposures {
    /** A count of one exposure's positions. */
    static final class Members {
        private final Set<String> underlyings = new HashSet<>();
        private int positions;
        private int unvalued;

        void add(PositionResult position) {
            underlyings.add(position.underlying());
            positions++;
            unvalued += position.valued() ? 0 : 1;
        }
    }

    private final Map<String, Members> members;
    private final Map<String, Netting> nettings = new TreeMap<>();
    private final Aggregation aggregation;
    private final Weighting weighting;

    Exposures(
            Map<String, Members> members,
            Map<String, List<Measures>> parts,
            Aggregation aggregation,
            Weighting weighting) {
        this.aggregation = aggregation;
        this.weighting = weighting;
        this.members = members;
        members.keySet().forEach(id -> nettings.put(id, new Netting(parts.getOrDefault(id, List.of()))));
    }

    List<Netting> nettings() {
        return List.copyOf(nettings.values());
    }

    /** By id. */
    List<ExposureResult> results(List<BasketResult> baskets, Problems problems) {
        Map<String, List<String>> ofLabel = baskets.stream()
                .collect(Collectors.toMap(BasketResult::label, BasketResult::underlyings, (one, same) -> one));
        List<ExposureResult> results = new ArrayList<>();
        nettings.forEach((id, netting) -> {
            Members held = requireNonNull(members.get(id));
            if (held.positions > 1) {
                netting.warnOfError(problems.about("exposure " + id));
            }
            results.add(new ExposureResult(
                    id,
                    held.underlyings.stream()
                            .flatMap(name -> ofLabel.getOrDefault(name, List.of(name)).stream())
                            .distinct()
                            .sorted()
                            .toList(),
                    held.positions,
                    held.unvalued,
                    NettedFigures.of(netting),
                    netting.parts().isEmpty() ? null : netting.contribution(aggregation, Measures::values, weighting)));
        });
        return results;
    }

    Result.Totals totals() {
        double before = sum(netting -> netting.ava(weighting));
        return new Result.Totals(
                members.values().stream().mapToInt(held -> held.positions).sum(),
                members.values().stream().mapToInt(held -> held.unvalued).sum(),
                ofParts(part -> part.values().fairValue()),
                ofParts(Measures::reserve),
                ofParts(part -> part.used().prudentValue()),
                before,
                before - aggregated(weighting),
                aggregated(Weighting.EVIDENCE),
                aggregated(Weighting.PLAUSIBLE),
                (aggregation.method() == 1 ? 1 - aggregation.factor() : 1)
                        * ofParts(part -> part.errors().ofAva()));
    }

    private double aggregated(Weighting under) {
        return sum(netting -> netting.contribution(aggregation, Measures::values, under));
    }

    private double ofParts(ToDoubleFunction<Measures> figure) {
        return sum(netting -> netting.sum(figure));
    }

    private double sum(ToDoubleFunction<Netting> figure) {
        return nettings.values().stream().mapToDouble(figure).sum();
    }
}
