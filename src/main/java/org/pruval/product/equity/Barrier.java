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
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Monitoring;
import org.pruval.contract.Schedule;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;

/**
 * A knock-out pays its rebate at the hit; a knock-in pays it at expiry if never hit. Touching counts as a hit.
 *
 * @param days the monitoring times, or the simulation's steps under continuous monitoring
 * @param knocked the barrier was hit before the valuation date, and any rebate has been paid
 */
public record Barrier(
        Vanilla option,
        double level,
        BarrierType kind,
        Monitoring monitoring,
        Schedule days,
        double rebate,
        boolean knocked)
        implements EquityProduct {
    public record Written(
            @Valid Vanilla.Written option,
            @NotNull @Positive @Level Double barrier,
            @NotNull BarrierType barrierType,
            @ByDefault("daily") Monitoring monitoring,

            @PositiveOrZero(message = "zero or more, per unit") @Level @ByDefault("0")
            Double rebate,

            @Running @ByDefault("false") Boolean knocked)
            implements Terms {
        @Override
        public Barrier resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            return new Barrier(
                    option.resolve(today, calendar, problems),
                    barrier,
                    barrierType,
                    monitoring,
                    option.life().days(today, calendar),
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
        boolean out = kind.knocksOut();
        if (knocked || kind.isHit(curve.spot(), level)) {
            return out ? new Claim.Cash(knocked ? 0 : rebate) : option.claim(curve);
        }
        if (years() == 0) {
            return out ? option.claim(curve) : new Claim.Cash(rebate);
        }
        return new BarrierPayoff(this, curve);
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
        if (!knocked && kind.isHit(curve.spot(), level)) {
            warnOfHit(curve.spot(), level, problems);
        }
    }

    static void warnOfHit(double spot, double level, Problems problems) {
        problems.warning(
                "barrier-hit",
                "spot " + Text.number(spot) + " is at or past the barrier " + Text.number(level)
                        + ", so it is valued as hit today. If it was hit earlier, set knocked to true.");
    }
}
