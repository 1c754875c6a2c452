package org.pruval.prudent.uncertainty;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Part;
import org.pruval.prudent.Rules;
import org.pruval.prudent.Scope;
import org.pruval.spool.Spool;

/** Market price uncertainty and close-out costs (Articles 9 and 10), of sensitivities netted for each input. */
public final class PriceUncertainty {

    /**
     * A sensitivity to one input.
     *
     * @param part its weight is the change in value for one unit of the input
     * @param assets and {@code liabilities}: the fair values behind it, if they are known
     */
    public record Exposure(
            String input,
            Scope scope,
            Part part,
            @Nullable Double assets,
            @Nullable Double liabilities) {
        Exposure on(String other) {
            return new Exposure(other, scope, part, assets, liabilities);
        }
    }

    private PriceUncertainty() {}

    public static List<Assessment> assess(List<Exposure> exposures, Map<String, PriceInput> inputs, Rules.Rates rates) {
        return assess(
                exposures.stream(),
                name -> inputs.containsKey(name) ? requireNonNull(inputs.get(name)) : PriceInput.withoutData(name),
                rates);
    }

    /** An input that has no data for a category gives no assessment in it. */
    public static List<Assessment> assess(
            Stream<Exposure> exposures, Function<String, PriceInput> inputs, Rules.Rates rates) {
        List<Assessment> assessments = new ArrayList<>();
        Map<Scope, String> suffixes = new HashMap<>();
        exposures
                .collect(Collectors.groupingBy(
                        Exposure::input,
                        TreeMap::new,
                        Collectors.groupingBy(
                                exposure -> suffixes.computeIfAbsent(exposure.scope(), scope -> scope.suffix(true)),
                                Spool.collector())))
                .forEach((name, byScope) -> {
                    PriceInput input = inputs.apply(name);
                    boolean severalRisks = byScope.values().stream()
                                    .map(netted -> netted.get(0).scope().riskCategory())
                                    .distinct()
                                    .count()
                            > 1;
                    Map<String, List<Exposure>> byId = new TreeMap<>();
                    byScope.values()
                            .forEach(netted ->
                                    byId.put(name + netted.get(0).scope().suffix(severalRisks), netted));
                    byId.forEach((id, netted) -> {
                        NetExposure exposure = new NetExposure(id, netted, input, rates);
                        exposure.marketPriceUncertainty().ifPresent(assessments::add);
                        exposure.closeOutCosts().ifPresent(assessments::add);
                    });
                });
        return assessments;
    }

    /** Hyndman and Fan's fifth, as for model risk. */
    public static double quantile(double[] sample, double probability) {
        return new Percentile(100 * probability)
                .withEstimationType(Percentile.EstimationType.R_5)
                .evaluate(sample);
    }
}
