package org.pruval.product.equity;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Expiry;
import org.pruval.contract.Monitoring;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.equity.CorridorPayoff.Corridor;
import org.pruval.product.equity.CorridorPayoff.Payment;

/**
 * A one-touch pays cash if the underlying touches a barrier, and a no-touch if it touches none.
 *
 * @param knocked a barrier was touched before the valuation date, and cash that was due at the hit has been paid
 */
public record Touch(Kind kind, Corridor corridor, double years, double payout, PayAt payAt, boolean knocked)
        implements EquityProduct {

    public enum Kind {
        ONE_TOUCH,
        NO_TOUCH
    }

    public enum PayAt {
        HIT,
        EXPIRY
    }

    /** @param payAt by default a one-touch pays at the hit */
    public record Written(
            @NotNull Kind touchType,
            @Nullable @Positive @Level Double lowerBarrier,
            @Nullable @Positive @Level Double upperBarrier,
            Expiry life,
            @NotNull @Positive Double payout,
            @Nullable PayAt payAt,
            @ByDefault("daily") Monitoring monitoring,
            @Running @ByDefault("false") Boolean knocked)
            implements Terms {
        @Override
        public Touch resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            if (touchType == Kind.NO_TOUCH && payAt == PayAt.HIT) {
                problems.error(
                        "conflicting-terms", "a no-touch cannot pay at the hit. Clear pay_at, or correct touch_type.");
            }
            return new Touch(
                    touchType,
                    Corridor.of(lowerBarrier, upperBarrier, monitoring, life.days(today, calendar), problems),
                    life.resolve(today, calendar, problems),
                    payout,
                    requireNonNullElse(payAt, touchType == Kind.ONE_TOUCH ? PayAt.HIT : PayAt.EXPIRY),
                    knocked);
        }
    }

    @Override
    public boolean readsSpot() {
        return true;
    }

    @Override
    public Claim claim(Curve curve) {
        double atHit = payAt == PayAt.HIT ? payout : 0;
        double ifHit = kind == Kind.ONE_TOUCH ? payout - atHit : 0;
        double ifNot = kind == Kind.NO_TOUCH ? payout : 0;
        if (knocked || corridor.isHit(curve.spot())) {
            return new Claim.Cash((knocked ? 0 : atHit) + ifHit * curve.discount(years));
        }
        return years == 0
                ? new Claim.Cash(ifNot)
                : new CorridorPayoff(corridor, years, new Payment(null, ifHit), new Payment(null, ifNot), atHit, curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        double discount = curve.discount(years);
        return Optional.of(new Bounds(0, payout * (payAt == PayAt.HIT ? Math.max(1, discount) : discount)));
    }

    @Override
    public void review(Curve curve, Problems problems) {
        if (!knocked) {
            corridor.review(curve.spot(), problems);
        }
    }

    @Override
    public double size() {
        return payout;
    }

    @Override
    public Touch ofSizeOne() {
        return new Touch(kind, corridor, years, 1, payAt, knocked);
    }
}
