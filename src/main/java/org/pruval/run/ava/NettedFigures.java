package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.prudent.priced.Netting;
import org.pruval.result.Figures;
import org.pruval.result.ModelRisk;

/** A position or an exposure, as the result shows it. */
final class NettedFigures {
    private NettedFigures() {}

    static Figures of(Netting netting) {
        List<Measures> parts = netting.parts();
        if (parts.isEmpty()) {
            return Figures.UNVALUED;
        }
        double fair = netting.sum(part -> part.values().fairValue());
        double expected = netting.sum(part -> part.used().expectedValue());
        double prudent = netting.sum(part -> part.used().prudentValue());
        double reference = netting.sum(part -> part.reference().value());
        double ava = Measures.ava(fair, netting.sum(Measures::reserve), prudent);
        Map<String, Double> byClass = new LinkedHashMap<>();
        parts.forEach(part -> part.byClass().forEach((model, value) -> byClass.merge(model, value, Double::sum)));
        byClass.keySet()
                .removeIf(
                        model -> parts.stream().anyMatch(part -> !part.byClass().containsKey(model)));
        double calibration = Math.min(
                ava,
                netting.sum(part -> part.setter() == null
                        ? 0
                        : Math.max(0, part.setter().value() - part.used().prudentValue())));
        String setBy = parts.stream()
                .map(Measures::setter)
                .filter(Objects::nonNull)
                .map(Measures.Reference::model)
                .distinct()
                .collect(Collectors.joining(", "));
        ModelRisk risk = new ModelRisk(
                ava,
                netting.ava(Weighting.EVIDENCE),
                netting.ava(Weighting.PLAUSIBLE),
                ava - calibration,
                calibration,
                ava == 0 || setBy.isEmpty() ? null : setBy,
                netting.combined(part -> part.errors().ofAva()),
                share(ava, fair),
                parts.stream().map(Measures::weighting).distinct().count() == 1
                        ? parts.get(0).weighting()
                        : null,
                expected - prudent,
                share(expected - prudent, expected),
                parts.stream().map(part -> part.reference().model()).distinct().collect(Collectors.joining(", ")),
                reference - prudent,
                share(reference - prudent, reference),
                netting.sum(part -> part.dispersion().absoluteDeviation()),
                parts.stream().anyMatch(part -> part.dispersion().worstCase() == null)
                        ? null
                        : netting.sum(part -> requireNonNull(part.dispersion().worstCase())),
                netting.sum(part -> part.dispersion().penalisedWorstCase()));
        return new Figures(
                fair,
                netting.combined(part -> part.errors().ofFairValue()),
                netting.sum(Measures::reserve),
                expected,
                prudent,
                netting.sum(Measures::upsideValue),
                byClass,
                risk,
                parts.size() == 1 ? Figures.Histogram.of(parts.get(0).histogram()) : null);
    }

    private static @Nullable Double share(double amount, double base) {
        return Double.isFinite(amount / base) ? amount / Math.abs(base) : null;
    }
}
