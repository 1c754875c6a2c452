package org.pruval.marketrisk;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.product.equity.Vanilla;

/**
 * Stocks and vanillas, with their prices on the days that all of them have one. The last day stands for the valuation
 * date.
 *
 * @param series for the joint method: each asset on its own calendar
 * @param leftOut the ids of the positions that are neither
 */
public record RiskBook(
        LocalDate today,
        List<LocalDate> dates,
        List<Asset> assets,
        List<Line> lines,
        List<JointSeries> series,
        List<String> leftOut) {
    /**
     * @param returns the log return that ends on each day, with dividends where the history has them
     * @param levels the price on each day, as strikes see it
     */
    public record Asset(String name, double[] returns, double[] levels, double rate, double dividendYield) {}

    /**
     * @param units times the exchange rate
     * @param option null for stock
     * @param volatility null takes each day's estimate from the history
     */
    public record Line(
            String id,
            int asset,
            double units,
            @Nullable Vanilla option,
            @Nullable Double volatility) {}

    /** Why the book has no parametric figure. */
    Optional<String> notParametric() {
        if (lines.stream().anyMatch(line -> line.option() != null)) {
            return Optional.of("the book has options, and the formula is for stock alone");
        }
        double[] net = new double[assets.size()];
        lines.forEach(line -> net[line.asset()] += line.units());
        return StatUtils.min(net) < 0 && StatUtils.max(net) > 0
                ? Optional.of("the book is both long and short, so its value is not lognormal")
                : StatUtils.sumSq(net) == 0 ? Optional.of("the book is flat") : Optional.empty();
    }
}
