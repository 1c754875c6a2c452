package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pruval.market.Curve;
import org.pruval.pricing.Estimate;
import org.pruval.pricing.European;

/**
 * The Europeans that move with a barrier option, as its exact part. A far barrier's price bends like the tail's probability,
 * which no benchmark quote shows, and so no response surface can follow. The hedges of a knock-in and a knock-out add up to their
 * vanilla, so in + out = vanilla in every member.
 */
final class StaticHedge {
    /** So many products' Europeans are priced at a time, which bounds the memory. */
    private static final int CHUNK = 200;

    private StaticHedge() {}

    /** Gives each product that has one its own. The amounts come from the controls that were fitted for its designs. */
    static void attach(List<SimulatedProduct> exotics, Ensemble ensemble, Curve curve) {
        Map<Double, List<SimulatedProduct>> byExpiry = exotics.stream()
                .filter(exotic -> exotic.estimates.containsKey(Panel.DESIGNS)
                        && !hedge(exotic, 0).isEmpty())
                .collect(Collectors.groupingBy(
                        exotic -> hedge(exotic, 0).keySet().iterator().next().years()));
        for (List<SimulatedProduct> some : byExpiry.values()) {
            for (int from = 0; from < some.size(); from += CHUNK) {
                attachAtOneExpiry(some.subList(from, Math.min(some.size(), from + CHUNK)), ensemble, curve);
            }
        }
    }

    private static Map<European, Double> hedge(SimulatedProduct exotic, int design) {
        Estimate designs = requireNonNull(exotic.estimates.get(Panel.DESIGNS));
        return designs.hedge(design);
    }

    private static void attachAtOneExpiry(List<SimulatedProduct> exotics, Ensemble ensemble, Curve curve) {
        List<European> claims = exotics.stream()
                .flatMap(exotic -> hedge(exotic, 0).keySet().stream())
                .distinct()
                .toList();
        ExactPart.of(claims, ensemble, curve)
                .ifPresent(prices -> exotics.forEach(exotic -> attach(exotic, prices, ensemble)));
    }

    private static void attach(SimulatedProduct exotic, Function<European, ExactPart> prices, Ensemble ensemble) {
        // Each price is taken less that under the patch's fit, so the anchors keep their own levels.
        ExactPart part = new ExactPart(new double[ensemble.models.size()], new double[ensemble.simulatedCount()]);
        for (Ensemble.Patch patch : ensemble.patches()) {
            int fit = ensemble.indexOf(patch.design());
            hedge(exotic, patch.design().index()).forEach((claim, amount) -> {
                ExactPart unit = prices.apply(claim);
                double atFit = unit.simulated()[fit];
                add(amount, unit.values(), atFit, patch.firstMember(), patch.members(), part.values());
                add(amount, unit.simulated(), atFit, fit + 1, patch.surface().design().length, part.simulated());
            });
        }
        exotic.hedge = part;
        exotic.payoff
                .singleBarrier()
                .filter(barrier -> barrier.rebate() == 0)
                .ifPresent(barrier ->
                        exotic.vanilla = prices.apply(barrier.option()).values());
    }

    private static void add(double amount, double[] prices, double atFit, int first, int count, double[] sums) {
        for (int i = first; i < first + count; i++) {
            sums[i] += amount * (prices[i] - atFit);
        }
    }
}
