package org.pruval.notes;

import java.util.List;
import java.util.Optional;
import org.pruval.market.Curve;

/**
 * The underlyings of some notes, and what ties them together.
 *
 * @param legs in the order of their names
 * @param discounts of the currency that the notes pay in
 * @param correlations in the order of {@link Correlations#pairs}
 */
public record Basket(
        List<Leg> legs, String currency, Curve discounts, List<CorrelationRange> correlations, List<Quanto> quantos) {
    public List<String> names() {
        return legs.stream().map(Leg::name).toList();
    }

    /** All pairs move together, from -1 at their low ends to 1 at their high ones. */
    public double[] correlationsAt(double place) {
        return correlations.stream()
                .mapToDouble(each -> CorrelationRange.at(place, each.low(), each.value(), each.high()))
                .toArray();
    }

    public Optional<Quanto> quanto(String underlying) {
        return quantos.stream()
                .filter(each -> each.underlying().equals(underlying))
                .findFirst();
    }

    public boolean hasCorrelationRange() {
        return correlations.stream().anyMatch(each -> each.high() > each.low());
    }

    public boolean hasQuantoRange() {
        return quantos.stream().anyMatch(each -> each.high() > each.low());
    }
}
