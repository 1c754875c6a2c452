package org.pruval.product.equity;

import jakarta.validation.Valid;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Exercise;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.market.exercise.Lattice;
import org.pruval.pricing.AmericanPayoff;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;

/**
 * A call or a put that may be exercised at any time.
 *
 * @param days on which its paths are simulated
 */
public record American(Vanilla option, Schedule days) implements EquityProduct {
    /** The terms of the product {@code vanilla}, in either style. */
    public record Written(@Valid Vanilla.Written option) implements Terms {
        @Override
        public EquityProduct resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            if (option.exercise() == null || Exercise.named(Names.fold(option.exercise())) != Exercise.AMERICAN) {
                return option.resolve(today, calendar, problems);
            }
            return new American(
                    new Vanilla(option.type(), option.strike(), option.life().resolve(today, calendar, problems)),
                    option.life().days(today, calendar));
        }
    }

    @Override
    public double years() {
        return option.years();
    }

    @Override
    public boolean readsSpot() {
        return true;
    }

    @Override
    public Claim claim(Curve curve) {
        European european = European.vanilla(option.type(), option.strike(), years());
        return years() > 0 && Lattice.mayPay(option.type(), years(), curve)
                ? new AmericanPayoff(european, days, curve)
                : european.settle(curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        double now = option.type() == OptionType.CALL ? curve.spot() : option.strike();
        return option.bounds(curve)
                .map(european -> new Bounds(
                        Math.max(european.low(), option.type().payoff(curve.spot(), option.strike())),
                        Math.max(european.high(), now)));
    }
}
