package org.pruval.prudent.uncertainty;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.RiskCategory;
import org.pruval.spool.ByReference;

/**
 * The bank's inputs that stand for one market factor of the priced positions: a rate's tenors, or a single level.
 *
 * @param pillars by rising years, and then by rising swap tenor
 */
@ByReference
public record InputCurve(Factor factor, String name, List<Pillar> pillars) {
    public enum Factor {
        RATE(RiskCategory.INTEREST_RATES),
        DIVIDEND(RiskCategory.EQUITIES),
        EXCHANGE_RATE(RiskCategory.FOREIGN_EXCHANGE),
        CORRELATION(RiskCategory.EQUITIES),
        RATE_VOLATILITY(RiskCategory.INTEREST_RATES);

        /** The desk that hedges it. */
        public final RiskCategory home;

        Factor(RiskCategory home) {
            this.home = home;
        }
    }

    /**
     * @param scale the factor's move, as a decimal, for one unit of the input; null if the input has no usable prices
     * @param swapTenor of a volatility that is quoted by expiry and tenor; else 0
     * @param borrowed it lies beyond the bank's inputs, and has the prices of the nearest
     */
    @ByReference
    public record Pillar(
            double years, String input, @Nullable Double scale, double swapTenor, boolean borrowed) {
        public Pillar(double years, String input, @Nullable Double scale) {
            this(years, input, scale, 0, false);
        }
    }

    public boolean hasPrices() {
        return pillars.stream().allMatch(pillar -> pillar.scale() != null);
    }

    /** The share of each of the pillars around a point: linear in years, and then in the swap's tenor. */
    public Map<Pillar, Double> shares(double years, double swapTenor) {
        Map<Pillar, Double> shares = new LinkedHashMap<>();
        OptionInputs.shares(
                        pillars.stream().mapToDouble(Pillar::years).distinct().toArray(), years)
                .forEach((at, share) -> {
                    List<Pillar> row = pillars.stream()
                            .filter(pillar -> pillar.years() == at)
                            .toList();
                    double[] grid = row.stream().mapToDouble(Pillar::swapTenor).toArray();
                    OptionInputs.shares(grid, swapTenor)
                            .forEach((tenor, part) ->
                                    shares.put(row.get(Arrays.binarySearch(grid, tenor)), share * part));
                });
        return shares;
    }
}
