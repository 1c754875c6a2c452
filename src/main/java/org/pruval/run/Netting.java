package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.prudent.Aggregation;
import org.pruval.result.Figures;
import org.pruval.result.ModelRisk;

/**
 * The figures of a position, or of an exposure from its parts on each underlying. The underlyings have no joint model
 * set, so their prudent values add: nothing is netted or diversified between them.
 */
record Netting(List<Measures> parts) {

    double sum(ToDoubleFunction<Measures> figure) {
        return parts.stream().mapToDouble(figure).sum();
    }

    /** The underlyings' random numbers are independent. */
    private double combined(ToDoubleFunction<Measures> error) {
        return Math.sqrt(sum(part -> error.applyAsDouble(part) * error.applyAsDouble(part)));
    }

    double ava(Weighting weighting) {
        return ava(Measures::values, weighting);
    }

    private double ava(Function<Measures, Measures.Values> values, Weighting weighting) {
        return Measures.ava(
                sum(part -> values.apply(part).fairValue()),
                sum(Measures::reserve),
                sum(part -> values.apply(part).under(weighting).prudentValue()));
    }

    /** What it adds to the total, from its own values or an alternative's. */
    double contribution(Aggregation aggregation, Function<Measures, Measures.Values> values, Weighting weighting) {
        return aggregation.contribution(
                ava(values, weighting),
                sum(part -> values.apply(part).under(weighting).expectedValue()),
                sum(part -> values.apply(part).under(weighting).prudentValue()));
    }

    boolean missesErrorTarget() {
        return parts.stream().anyMatch(part -> part.standardError() > part.errorTarget());
    }

    Figures figures() {
        if (parts.isEmpty()) {
            return Figures.UNVALUED;
        }
        double fair = sum(part -> part.values().fairValue());
        double expected = sum(part -> part.used().expectedValue());
        double prudent = sum(part -> part.used().prudentValue());
        double reference = sum(Measures::referenceValue);
        double ava = Measures.ava(fair, sum(Measures::reserve), prudent);
        Map<String, Double> byClass = new LinkedHashMap<>();
        parts.forEach(part -> part.byClass().forEach((model, value) -> byClass.merge(model, value, Double::sum)));
        byClass.keySet()
                .removeIf(
                        model -> parts.stream().anyMatch(part -> !part.byClass().containsKey(model)));
        ModelRisk risk = new ModelRisk(
                ava,
                ava(Weighting.EVIDENCE),
                ava(Weighting.PLAUSIBLE),
                combined(Measures::standardError),
                share(ava, fair),
                parts.stream().map(Measures::weighting).distinct().count() == 1
                        ? parts.get(0).weighting()
                        : null,
                expected - prudent,
                share(expected - prudent, expected),
                parts.stream().map(Measures::referenceModel).distinct().collect(Collectors.joining(", ")),
                reference - prudent,
                share(reference - prudent, reference),
                sum(Measures::absoluteDeviation),
                parts.stream().anyMatch(part -> part.worstCase() == null)
                        ? null
                        : sum(part -> requireNonNull(part.worstCase())),
                sum(Measures::penalisedWorstCase));
        return new Figures(
                fair,
                combined(Measures::fairValueError),
                sum(Measures::reserve),
                expected,
                prudent,
                sum(Measures::upsideValue),
                byClass,
                risk,
                parts.size() == 1 ? parts.get(0).histogram() : null);
    }

    private static @Nullable Double share(double amount, double base) {
        return Double.isFinite(amount / base) ? amount / Math.abs(base) : null;
    }
}
