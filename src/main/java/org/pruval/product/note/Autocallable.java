package org.pruval.product.note;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;

/**
 * A note on the worst of its underlyings, for a notional of 1. Levels are shares of the initial ones. A coupon or a call
 * needs the worst at or above its level, and a knock-in needs it below.
 *
 * @param initial in the order of the underlyings' names
 * @param observations those still to come; none once all that it will pay is known
 */
public record Autocallable(
        List<Double> initial,
        List<Observation> observations,
        Coupon coupon,
        Caller caller,
        @Nullable KnockIn knockIn,
        double finalPremium,
        double fundingSpread,
        Standing standing) {

    public enum Caller {
        LEVEL,
        ISSUER
    }

    public enum Watch {
        FINAL,
        DAILY,
        CONTINUOUS
    }

    /** @param callLevel null if it cannot be called then; 0 if its issuer may call it at any level */
    public record Observation(
            LocalDate date, LocalDate payment, @Nullable Double callLevel, double premium) {}

    public record Coupon(double amount, double barrier, boolean memory) {
        static final Coupon NONE = new Coupon(0, 0, false);
    }

    public record KnockIn(double level, Watch watch, double strike) {}

    public record Payment(LocalDate date, double amount) {}

    /** @param due fixed by past observations, and not yet paid */
    public record Standing(boolean knockedIn, int couponsOwed, List<Payment> due, boolean called) {
        static final Standing NEW = new Standing(false, 0, List.of(), false);
    }

    Autocallable standing(List<Observation> remaining, Standing now) {
        return new Autocallable(initial, remaining, coupon, caller, knockIn, finalPremium, fundingSpread, now);
    }

    public Observation last() {
        return observations.get(observations.size() - 1);
    }

    /** How its knock-in is still watched. */
    public Watch watch() {
        return knockIn == null || standing.knockedIn() ? Watch.FINAL : knockIn.watch();
    }

    public boolean issuerMayCall() {
        return caller == Caller.ISSUER && observations.stream().anyMatch(each -> each.callLevel() != null);
    }

    /** What it repays if it is never called. */
    public double redemption(double worst, boolean knockedIn) {
        return knockIn != null && knockedIn ? Math.min(worst / knockIn.strike(), 1) : 1 + finalPremium;
    }

    /** All its payments, if no level can change them. */
    public Optional<List<Payment>> fixedPayments() {
        List<Payment> payments = new ArrayList<>(standing.due());
        if (!observations.isEmpty()) {
            if (knockIn != null
                    || coupon.barrier() > 0
                    || observations.stream().anyMatch(each -> each.callLevel() != null)) {
                return Optional.empty();
            }
            observations.forEach(each -> payments.add(new Payment(each.payment(), coupon.amount())));
            payments.add(new Payment(observations.get(0).payment(), standing.couponsOwed() * coupon.amount()));
            payments.add(new Payment(last().payment(), 1 + finalPremium));
        }
        return Optional.of(payments);
    }

    /** The years to the last of its {@link #fixedPayments}, which it must have. */
    public double fixedLife(LocalDate today) {
        return fixedPayments().orElseThrow().stream()
                .mapToDouble(payment -> Schedule.years(today, payment.date()))
                .max()
                .orElse(0);
    }

    /** On the curve of its currency, with its funding spread. */
    public double discount(Curve curve, double years) {
        return curve.discount(years) * FastMath.exp(-fundingSpread * years);
    }

    public double presentValue(List<Payment> payments, Curve curve, LocalDate today) {
        return payments.stream()
                .mapToDouble(each -> each.amount() * discount(curve, Schedule.years(today, each.date())))
                .sum();
    }
}
