package org.pruval.result.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arbitrage-free surface through an underlying's chain, at some of its expiries.
 *
 * @param quotes how many usable quotes are out of the money, and {@code insideSpread} the share of those that it prices inside
 *     bid and ask; null where there are no spreads
 * @param medianError of its implied volatilities against those quotes' mids
 */
public record SurfaceResult(int quotes, @Nullable Double insideSpread, double medianError, List<Slice> slices) {
    /**
     * @param moneyness strikes over spot, within those quoted
     * @param localVols the root mean square since the slice before
     */
    public record Slice(double years, double[] moneyness, double[] impliedVols, double[] localVols) {}
}
