package org.pruval.product.equity;

import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Exercise;
import org.pruval.contract.Expiry;
import org.pruval.contract.OptionType;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;

/** A European call or put. */
public record Vanilla(OptionType type, double strike, double years) implements EquityProduct {
    public record Written(
            @NotNull OptionType type,
            @NotNull @Positive @Level Double strike,
            Expiry life,
            @Nullable String exercise) implements Terms {
        @Override
        public Vanilla resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            if (exercise != null && Exercise.named(Names.fold(exercise)) != Exercise.EUROPEAN) {
                problems.error(
                        "bad-value",
                        "exercise is '" + exercise
                                + "'. Give european, or for a vanilla american; or set treatment to external or fall-back.");
            }
            return new Vanilla(type, strike, life.resolve(today, calendar, problems));
        }
    }

    @Override
    public Claim claim(Curve curve) {
        return European.vanilla(type, strike, years).settle(curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        return Optional.of(Bounds.ofOption(type, strike, curve.forward(years), curve.discount(years)));
    }
}
