package org.pruval.product.equity;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.OptionType;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;

/** Pays {@code payout} in cash if it ends strictly in the money. */
public record Digital(OptionType type, double strike, double years, double payout) implements EquityProduct {
    public record Written(
            @Valid Vanilla.Written option,
            @Positive @ByDefault("1") Double payout) implements Terms {
        @Override
        public Digital resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            return new Digital(
                    option.type(),
                    option.strike(),
                    option.resolve(today, calendar, problems).years(),
                    payout);
        }
    }

    @Override
    public Claim claim(Curve curve) {
        return new European(type, strike, years, payout).settle(curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        return Optional.of(new Bounds(0, curve.discount(years) * payout));
    }

    @Override
    public double size() {
        return payout;
    }

    @Override
    public Digital ofSizeOne() {
        return new Digital(type, strike, years, 1);
    }
}
