package org.pruval.prudent.uncertainty;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * What the market says of one valuation input.
 *
 * @param fair the level that the books use
 * @param values plausible levels. For exit prices with none, they are half a spread from the fair level.
 * @param exitPrices they already hold the cost of closing out
 * @param tradable there is firm evidence of a tradable price: the first condition of Article 9(2)
 * @param exitAtMid Article 10(3)
 * @param sides of the values, where they are exit prices
 */
public record PriceInput(
        String name,
        double fair,
        double[] values,
        double[] spreads,
        boolean exitPrices,
        boolean tradable,
        boolean exitAtMid,
        String origin,
        @Nullable ExitPrices sides) {
    /** The regulation sets no least sample; fewer values than this are no range. */
    public static final int FEWEST_VALUES = 3;

    /** Both conditions of Article 9(2). Uncertainty is immaterial if all plausible values lie within the tightest spread. */
    public boolean certain() {
        double width = DoubleStream.concat(Arrays.stream(values), DoubleStream.of(fair))
                .map(value -> Math.abs(value - fair))
                .max()
                .orElse(0);
        return tradable && 2 * width <= (spreads.length == 0 ? 0 : StatUtils.min(spreads)) * (1 + 1e-9);
    }

    /** The plausible levels for this net sensitivity. */
    public double[] valuesFor(double net) {
        return sides == null ? values : sides.of(net);
    }

    /** False if its exit prices are of the other side, and no spread leads across. */
    public boolean hasSide(double net) {
        return sides == null || sides.of(net).length >= FEWEST_VALUES;
    }

    public boolean hasRange() {
        return certain() || values.length >= FEWEST_VALUES || (exitPrices && values.length == 0 && spreads.length > 0);
    }

    public boolean hasCloseOut() {
        return freeCloseOut() || spreads.length > 0;
    }

    /** Exit prices hold the cost only if an AVA is taken on them. */
    boolean freeCloseOut() {
        return exitAtMid || (exitPrices && !certain());
    }
}
