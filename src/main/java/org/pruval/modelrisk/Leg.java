package org.pruval.modelrisk;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pruval.product.Product;

/** A slice's positions: what is netted, and what is simulated to one error target. */
final class Leg {
    final Map<Product, Exotic> exotics = new LinkedHashMap<>();
    /** The sum of the positions that need no simulation. */
    Valuation exact;

    int valued;

    Leg(Ensemble ensemble) {
        exact = Valuation.zero(ensemble);
    }

    Valuation total(Ensemble ensemble) {
        Valuation total = exact;
        for (Exotic exotic : exotics.values()) {
            // Equal products first, so that a back-to-back pair cancels to the last bit.
            total = total.plus(
                    exotic.valuations(ensemble).stream().reduce(Valuation::plus).orElseThrow());
        }
        return total;
    }
}
