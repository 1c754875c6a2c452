package org.pruval.market.screen;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/** Statistics that a few bad quotes do not move. */
final class Robust {
    private Robust() {}

    static <T> double median(Collection<T> items, ToDoubleFunction<T> value) {
        return StatUtils.percentile(items.stream().mapToDouble(value).toArray(), 50);
    }
}
