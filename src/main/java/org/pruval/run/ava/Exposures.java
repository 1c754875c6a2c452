package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    private final Map<String, List<PositionResult>> members;
    private final Map<String, Netting> nettings = new TreeMap<>();
    private final Aggregation aggregation;
    private final Weighting weighting;

    Exposures(
            List<PositionResult> positions,
            Map<String, List<Measures>> parts,
            Aggregation aggregation,
            Weighting weighting) {
        this.aggregation = aggregation;
        this.weighting = weighting;
        members = positions.stream().collect(Collectors.groupingBy(PositionResult::exposure));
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
            List<PositionResult> positions = requireNonNull(members.get(id));
            if (positions.size() > 1) {
                netting.warnOfError(problems.about("exposure " + id));
            }
            results.add(new ExposureResult(
                    id,
                    positions.stream()
                            .flatMap(position ->
                                    ofLabel
                                            .getOrDefault(position.underlying(), List.of(position.underlying()))
                                            .stream())
                            .distinct()
                            .sorted()
                            .toList(),
                    positions.size(),
                    (int) positions.stream()
                            .filter(position -> !position.valued())
                            .count(),
                    NettedFigures.of(netting),
                    netting.parts().isEmpty() ? null : netting.contribution(aggregation, Measures::values, weighting)));
        });
        return results;
    }

    Result.Totals totals() {
        List<PositionResult> positions =
                members.values().stream().flatMap(List::stream).toList();
        double before = sum(netting -> netting.ava(weighting));
        return new Result.Totals(
                positions.size(),
                (int) positions.stream().filter(position -> !position.valued()).count(),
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
