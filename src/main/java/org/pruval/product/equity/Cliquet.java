package org.pruval.product.equity;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Expiry;
import org.pruval.contract.Schedule;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;

/**
 * Pays, at expiry, its notional times the sum of the underlying's returns between resets. Each return is held within the local
 * limits, and the sum within the global ones.
 *
 * @param start of the first period that is still open, in years; 0 if it has begun
 * @param ends of the open periods
 * @param accrued the sum of the closed periods' returns, after their limits
 * @param fixing the level that the running period started from; null for today's spot, or if it has not begun
 */
public record Cliquet(
        double notional,
        double start,
        List<Double> ends,
        Interval local,
        Interval global,
        double accrued,
        @Nullable Double fixing)
        implements EquityProduct {
    private static final String RETURN = "a return as a decimal: write 5% as 0.05";
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** A reset this soon after the strike date comes from a rolled date, and is none. */
    private static final double STUB = 7.5 / 365;

    public enum Resets {
        MONTHLY(1),
        QUARTERLY(3),
        HALF_YEARLY(6),
        YEARLY(12);

        private final int months;

        Resets(int months) {
            this.months = months;
        }
    }

    /** Of each period's return, and of their sum. */
    public record Limits(
            @Nullable @DecimalMin(value = "-1", message = RETURN) @DecimalMax(value = "0.5", message = RETURN)
            Double localFloor,

            @Nullable @DecimalMin(value = "-0.5", message = RETURN) @DecimalMax(value = "0.99", message = RETURN)
            Double localCap,

            @Nullable @DecimalMin(value = "-1", message = RETURN) @DecimalMax(value = "0.99", message = RETURN)
            Double globalFloor,

            @Nullable @DecimalMin(value = "-0.5", message = RETURN) @DecimalMax(value = "3", message = RETURN)
            Double globalCap) {}

    public record Written(
            @NotNull @Positive Double notional,
            Expiry life,
            @NotNull Resets resets,
            @Valid StrikeDate first,
            @Valid Limits limits,
            @Nullable @Running Double accruedReturn)
            implements Terms {

        @Override
        public Cliquet resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            double years = life.resolve(today, calendar, problems);
            double start = first.resolve(today, calendar, years, problems);
            Interval local = new Interval(
                    requireNonNullElse(limits.localFloor, -1.0), requireNonNullElse(limits.localCap, NONE));
            Interval global = new Interval(
                    requireNonNullElse(limits.globalFloor, -NONE), requireNonNullElse(limits.globalCap, NONE));
            if (local.low() >= local.high() || global.low() >= global.high()) {
                problems.error("conflicting-terms", "a floor is not below its cap. Correct one.");
            }
            // Without a strike date, a contract that has a fixing may have begun at any time.
            boolean dated = first.given() || first.fixingLevel() == null;
            List<Double> all =
                    problems.failed() ? List.of(years) : resets(today, calendar, years, dated ? start + STUB : 0);
            List<Double> ends =
                    all.stream().filter(time -> time > 0 || time == years).toList();
            checkAccrued(dated ? all.size() - ends.size() : null, local, problems);
            return new Cliquet(
                    notional,
                    Math.max(0, start),
                    ends,
                    local,
                    global,
                    requireNonNullElse(accruedReturn, 0.0),
                    first.fixingLevel());
        }

        /** Counted back from the expiry, in rising order. One on a closed day moves to the open day before. */
        private List<Double> resets(@Nullable LocalDate today, BusinessCalendar calendar, double years, double after) {
            DoubleStream earlier = IntStream.iterate(resets.months, months -> months + resets.months)
                    .mapToDouble(months -> life.expiry() == null || today == null
                            ? years - months / 12.0
                            : Schedule.years(
                                    today, calendar.preceding(life.expiry().minusMonths(months))));
            return DoubleStream.concat(
                            DoubleStream.of(years), earlier.takeWhile(time -> time > after + TimeGrid.SAME_TIME))
                    .sorted()
                    .boxed()
                    .toList();
        }

        /** @param closed how many periods are; null if the terms do not tell */
        private void checkAccrued(@Nullable Integer closed, Interval local, Problems problems) {
            if (problems.failed()) {
                return;
            }
            if (accruedReturn == null) {
                if (closed == null || closed > 0) {
                    problems.error(
                            "missing-value",
                            "accrued_return is missing. Give the sum of the closed periods' returns, after their floor and cap.");
                }
                return;
            }
            Interval possible = closed == null
                    ? new Interval(-0.99, 0.99)
                    : closed == 0 ? new Interval(0, 0) : new Interval(closed * local.low(), closed * local.high());
            if (Math.abs(possible.clamp(accruedReturn) - accruedReturn) > 1e-9) {
                problems.error(
                        "conflicting-terms",
                        "accrued_return is " + Text.number(accruedReturn)
                                + (closed == null
                                        ? ". Write 5% as 0.05, or give strike_date to show that so much can have accrued."
                                        : ", which " + Text.count(closed, "closed period")
                                                + " cannot give. Write 5% as 0.05, and check strike_date."));
            }
        }
    }

    @Override
    public double years() {
        return ends.get(ends.size() - 1);
    }

    @Override
    public boolean readsSpot() {
        return start == 0;
    }

    /** What it pays if the open periods' limited returns add up to this. */
    double payoff(double returns) {
        return notional * global.clamp(accrued + returns);
    }

    @Override
    public Claim claim(Curve curve) {
        if (years() == 0) {
            return new Claim.Cash(payoff(local.clamp(curve.spot() / requireNonNullElse(fixing, curve.spot()) - 1)));
        }
        Bounds bounds = bounds(curve).orElseThrow();
        return bounds.low() == bounds.high() ? new Claim.Cash(bounds.low()) : new CliquetPayoff(this, curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        double discount = curve.discount(years());
        return Optional.of(new Bounds(
                discount * payoff(ends.size() * local.low()), discount * payoff(ends.size() * local.high())));
    }

    @Override
    public void review(Curve curve, Problems problems) {
        StrikeDate.review(fixing, curve, problems);
    }

    @Override
    public double size() {
        return notional;
    }

    @Override
    public Cliquet ofSizeOne() {
        return new Cliquet(1, start, ends, local, global, accrued, fixing);
    }
}
