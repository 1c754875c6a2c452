package org.pruval.rates;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.Map;

/**
 * The run file's {@code rateModels} section.
 *
 * @param given each model's weight, for {@code weights: given}
 * @param materiality as a share of par: a floor worth more matters, and a model that misses the swaps by more is not plausible
 * @param garchDays and {@code volatilityDays}: the most daily changes that each estimate sees
 * @param garchTenor in years: the nearest swap rate is taken
 */
public record RateSettings(
        Scheme weights,
        Map<String, @PositiveOrZero Double> given,

        @Positive @DecimalMax(value = "0.1", message = "must be a share of par, such as 0.001")
        double materiality,

        @Min(RateMarket.FEWEST_DAYS) int garchDays,
        @Min(20) int volatilityDays,
        @Positive double garchTenor,
        @Min(1000) @Max(200_000) int paths) {
    public static final RateSettings DEFAULT = new RateSettings(Scheme.KERNEL, Map.of(), 0.001, 2500, 500, 1, 20_000);

    public enum Scheme {
        KERNEL,
        EQUAL,
        GIVEN
    }
}
