package org.pruval.modelrisk.book;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pruval.pricing.EquityProduct;

/** A slice's positions: what is netted, and what is simulated to one error target. */
final class NettingSet {
    final Map<EquityProduct, SimulatedProduct> exotics = new LinkedHashMap<>();
    /** The sum of the positions that need no simulation. */
    Valuation exact;

    int valued;

    NettingSet(Ensemble ensemble) {
        exact = Valuation.zero(ensemble);
    }

    Valuation total(Ensemble ensemble) {
        Valuation total = exact;
        for (SimulatedProduct exotic : exotics.values()) {
            // Equal products first, so that a back-to-back pair cancels to the last bit.
            total = total.plus(
                    exotic.valuations(ensemble).stream().reduce(Valuation::plus).orElseThrow());
        }
        return total;
    }
}
