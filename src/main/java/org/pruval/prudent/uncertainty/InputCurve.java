package org.pruval.prudent.uncertainty;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.RiskCategory;

/**
 * The bank's inputs that stand for one market factor of the priced positions: a rate's tenors, or a single level.
 *
 * @param pillars by rising tenor
 */
public record InputCurve(Factor factor, String name, List<Pillar> pillars) {
    public enum Factor {
        RATE(RiskCategory.INTEREST_RATES),
        DIVIDEND(RiskCategory.EQUITIES),
        EXCHANGE_RATE(RiskCategory.FOREIGN_EXCHANGE),
        CORRELATION(RiskCategory.EQUITIES);

        /** The desk that hedges it. */
        public final RiskCategory home;

        Factor(RiskCategory home) {
            this.home = home;
        }
    }

    /** @param scale the factor's move, as a decimal, for one unit of the input; null if the input has no usable prices */
    public record Pillar(
            double years, String input, @Nullable Double scale) {}

    public boolean hasPrices() {
        return pillars.stream().allMatch(pillar -> pillar.scale() != null);
    }

    /** The share of each of the two pillars around a tenor. */
    public Map<Pillar, Double> shares(double years) {
        double[] grid = pillars.stream().mapToDouble(Pillar::years).toArray();
        Map<Pillar, Double> shares = new LinkedHashMap<>();
        OptionInputs.shares(grid, years)
                .forEach((tenor, share) -> shares.put(pillars.get(Arrays.binarySearch(grid, tenor)), share));
        return shares;
    }
}
