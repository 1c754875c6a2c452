package org.pruval.modelrisk.book;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pruval.base.Interval;
import org.pruval.market.Curve;
import org.pruval.pricing.European;

/**
 * The exact prices of the option that a corridor knocks in or out, or that may be exercised early. The product's exact part is
 * its share of that option. The shares of a knock-in and a knock-out add up to 1, so in + out = vanilla in every member.
 */
record KnockedOption(ExactPart whole) {
    /** Gives each simulated product its own, if it has one and a response surface is in use. */
    static void attach(List<NettingSet> nettings, Ensemble ensemble, Curve curve) {
        if (ensemble.panel(Panel.DESIGNS).isEmpty()) {
            return;
        }
        Map<Double, Map<European, List<SimulatedProduct>>> byExpiry = new TreeMap<>();
        for (NettingSet netting : nettings) {
            netting.exotics
                    .values()
                    .forEach(exotic -> exotic.payoff
                            .knockedOption()
                            .ifPresent(
                                    option -> byExpiry.computeIfAbsent(option.years(), years -> new LinkedHashMap<>())
                                            .computeIfAbsent(option, key -> new ArrayList<>())
                                            .add(exotic)));
        }
        byExpiry.values().forEach(barriers -> attach(barriers, ensemble, curve));
    }

    private static void attach(Map<European, List<SimulatedProduct>> barriers, Ensemble ensemble, Curve curve) {
        ExactPart.of(List.copyOf(barriers.keySet()), ensemble, curve)
                .ifPresent(prices -> barriers.forEach((option, exotics) ->
                        exotics.forEach(exotic -> exotic.option = new KnockedOption(prices.apply(option)))));
    }

    /** The share is the product's price over the option's, under the leading class's best fit. */
    ExactPart partOf(double[] prices, Ensemble ensemble) {
        int leading = ensemble.indexOf(ensemble.leadingPlace());
        double option = whole.simulated()[leading];
        return whole.times(option > 0 ? new Interval(0, 1).clamp(prices[leading] / option) : 0);
    }
}
