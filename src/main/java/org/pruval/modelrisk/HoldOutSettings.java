package org.pruval.modelrisk;

import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.pruval.market.Quote;

/**
 * The quotes that the hold-out check keeps for its fit. The others are hidden from it.
 *
 * @param moneyness the lowest and the highest strike over spot
 * @param years the longest expiry
 */
public record HoldOutSettings(
        boolean enabled,

        @Size(min = 2, max = 2, message = "must be two numbers, such as [0.8, 1.2]")
        List<@PositiveOrZero Double> moneyness,

        @Positive double years) {
    public static final HoldOutSettings DEFAULT = new HoldOutSettings(true, List.of(0.8, 1.2), 1.1);
    public static final HoldOutSettings OFF = new HoldOutSettings(false, DEFAULT.moneyness, DEFAULT.years);

    public boolean keeps(Quote quote, double spot) {
        return quote.years() <= years
                && quote.strike() >= moneyness.get(0) * spot
                && quote.strike() <= moneyness.get(1) * spot;
    }
}
