package org.pruval.product.equity;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Monitoring;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.product.equity.CorridorPayoff.Corridor;
import org.pruval.product.equity.CorridorPayoff.Payment;

/**
 * An option that is knocked out, or in, when the underlying touches either barrier. The rebate is paid as a {@link Barrier}'s is.
 *
 * @param knocked a barrier was hit before the valuation date, and any rebate has been paid
 */
public record DoubleBarrier(Vanilla option, Corridor corridor, Knock knock, double rebate, boolean knocked)
        implements EquityProduct {

    public enum Knock {
        OUT,
        IN
    }

    public record Written(
            @Valid Vanilla.Written option,
            @NotNull @Positive @Level Double lowerBarrier,
            @NotNull @Positive @Level Double upperBarrier,
            @NotNull Knock knock,
            @ByDefault("daily") Monitoring monitoring,

            @PositiveOrZero(message = "zero or more, per unit") @Level @ByDefault("0")
            Double rebate,

            @Running @ByDefault("false") Boolean knocked)
            implements Terms {
        @Override
        public DoubleBarrier resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            return new DoubleBarrier(
                    option.resolve(today, calendar, problems),
                    Corridor.of(
                            lowerBarrier,
                            upperBarrier,
                            monitoring,
                            option.life().days(today, calendar),
                            problems),
                    knock,
                    rebate,
                    knocked);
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
        boolean out = knock == Knock.OUT;
        if (knocked || corridor.isHit(curve.spot())) {
            return out ? new Claim.Cash(knocked ? 0 : rebate) : option.claim(curve);
        }
        if (years() == 0) {
            return out ? option.claim(curve) : new Claim.Cash(rebate);
        }
        European european = European.vanilla(option.type(), option.strike(), years());
        return new CorridorPayoff(
                corridor,
                years(),
                out ? new Payment(null, 0) : new Payment(european, 0),
                out ? new Payment(european, 0) : new Payment(null, rebate),
                out ? rebate : 0,
                curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        return option.bounds(curve)
                .map(vanilla -> new Bounds(0, vanilla.high() + rebate * Math.max(1, curve.discount(years()))));
    }

    @Override
    public Optional<Bounds> boundsBy(Function<EquityProduct, Optional<Interval>> quotes) {
        return quotes.apply(option).map(vanilla -> new Bounds(0, vanilla.high() + rebate));
    }

    @Override
    public void review(Curve curve, Problems problems) {
        if (!knocked) {
            corridor.review(curve.spot(), problems);
        }
    }
}
