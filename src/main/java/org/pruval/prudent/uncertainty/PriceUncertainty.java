package org.pruval.prudent.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Assessment.Basis;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.Rules;
import org.pruval.prudent.Scope;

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

    /** An input that has no data for a category gives no assessment in it. */
    public static List<Assessment> assess(
            List<Exposure> exposures, Function<String, PriceInput> inputs, Rules.Rates rates) {
        List<Assessment> assessments = new ArrayList<>();
        exposures.stream()
                .collect(Collectors.groupingBy(Exposure::input, TreeMap::new, Collectors.toList()))
                .forEach((name, onInput) -> {
                    PriceInput input = inputs.apply(name);
                    boolean desks = onInput.stream()
                                    .map(exposure -> exposure.scope().riskCategory())
                                    .distinct()
                                    .count()
                            > 1;
                    onInput.stream()
                            .collect(Collectors.groupingBy(
                                    exposure -> name + exposure.scope().suffix(desks),
                                    TreeMap::new,
                                    Collectors.toList()))
                            .forEach((id, netted) -> assess(id, netted, input, rates, assessments));
                });
        return assessments;
    }

    private static void assess(
            String id, List<Exposure> netted, PriceInput input, Rules.Rates rates, List<Assessment> out) {
        List<Part> parts = netted.stream()
                .map(Exposure::part)
                .sorted(Comparator.comparing(Part::id))
                .toList();
        double net = parts.stream().mapToDouble(Part::weight).sum();
        Scope scope = netted.get(0).scope();
        Assessment.Detail detail = new Assessment.Detail(
                null, null, null, total(netted, Exposure::assets), total(netted, Exposure::liabilities), null);
        String market =
                Part.fingerprint(MathArrays.concatenate(new double[] {input.fair()}, input.values(), input.spreads()));
        String size = "net sensitivity " + Text.number(net) + "; ";
        if (input.certain()) {
            out.add(new Assessment(
                    id,
                    Category.MARKET_PRICE_UNCERTAINTY,
                    scope,
                    Basis.ZERO,
                    size + "Article 9(2): tradable, with no material uncertainty",
                    0,
                    0,
                    0,
                    market,
                    parts,
                    detail));
        } else if (input.hasRange() && input.hasSide(net)) {
            double[] gains = input.values().length > 0
                    ? Arrays.stream(input.valuesFor(net))
                            .map(value -> net * (value - input.fair()))
                            .toArray()
                    : Arrays.stream(input.spreads())
                            .map(spread -> -Math.abs(net) * spread * rates.shareOfSpread())
                            .toArray();
            double prudent = quantile(gains, 1 - rates.certainty());
            out.add(new Assessment(
                    id,
                    Category.MARKET_PRICE_UNCERTAINTY,
                    scope,
                    Basis.RANGE,
                    size + gains.length + (input.exitPrices() ? " exit" : " mid") + " prices from " + input.origin(),
                    -prudent,
                    StatUtils.mean(gains) - prudent,
                    quantile(gains, rates.certainty()),
                    market,
                    parts,
                    detail));
        }
        if (input.freeCloseOut()) {
            out.add(new Assessment(
                    id,
                    Category.CLOSE_OUT_COSTS,
                    scope,
                    Basis.ZERO,
                    size
                            + (input.exitAtMid()
                                    ? "Article 10(3): it can exit at mid"
                                    : "Article 10(2): counted in the exit prices"),
                    0,
                    0,
                    0,
                    market,
                    parts,
                    detail));
        } else if (input.hasCloseOut()) {
            double spread = quantile(input.spreads(), rates.certainty());
            double half = rates.shareOfSpread() * Math.abs(net);
            out.add(new Assessment(
                    id,
                    Category.CLOSE_OUT_COSTS,
                    scope,
                    Basis.RANGE,
                    size + "prudent spread " + Text.number(spread),
                    half * spread,
                    half * (spread - StatUtils.mean(input.spreads())),
                    0,
                    market,
                    parts,
                    detail));
        }
    }

    private static @Nullable Double total(List<Exposure> exposures, Function<Exposure, @Nullable Double> amount) {
        return exposures.stream()
                .map(amount)
                .filter(Objects::nonNull)
                .reduce(Double::sum)
                .orElse(null);
    }

    /** Hyndman and Fan's fifth, as for model risk. */
    public static double quantile(double[] sample, double probability) {
        return new Percentile(100 * probability)
                .withEstimationType(Percentile.EstimationType.R_5)
                .evaluate(sample);
    }
}
