package org.pruval.product.equity;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Expiry;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.contract.Terms;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Black;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.VanillaPricer;

/**
 * An option whose strike is {@code moneyness} times the underlying's level at {@code start}.
 *
 * @param fixing that level, once it is known
 */
public record ForwardStart(
        OptionType type,
        double moneyness,
        double start,
        double years,
        @Nullable Double fixing) implements EquityProduct {
    private static final String SHARE = "the strike as a share of the level on the strike date: write 105% as 1.05";

    public record Written(
            @NotNull OptionType type,

            @NotNull(message = SHARE) @Positive(message = SHARE) @DecimalMax(value = "5", message = SHARE)
            Double moneyness,

            @Valid StrikeDate first,
            Expiry life)
            implements Terms {

        @Override
        public ForwardStart resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            double years = life.resolve(today, calendar, problems);
            if (!first.given()) {
                problems.error(
                        "missing-value",
                        "strike_date is missing. Give a date in strike_date, or a number in strike_years.");
            }
            return new ForwardStart(
                    type, moneyness, first.resolve(today, calendar, years, problems), years, first.fixingLevel());
        }
    }

    @Override
    public Claim claim(Curve curve) {
        return start > 0
                ? new Payoff(this, curve)
                : European.vanilla(type, strike(curve), years).settle(curve);
    }

    /** As it is known, or else at the forward. */
    private double strike(Curve curve) {
        return moneyness * requireNonNullElse(fixing, curve.forward(Math.max(0, start)));
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        return Optional.of(Bounds.ofOption(type, strike(curve), curve.forward(years), curve.discount(years)));
    }

    @Override
    public void review(Curve curve, Problems problems) {
        StrikeDate.review(fixing, curve, problems);
    }

    /** The side that is out of the money is simulated, and parity gives the other. Its controls are the underlying at both dates. */
    private record Payoff(ForwardStart option, Curve curve) implements PathPayoff {
        @Override
        public Schedule schedule() {
            return new Schedule.Listed(List.of(option.start, option.years));
        }

        @Override
        public int controls() {
            return 2;
        }

        @Override
        public double[] controlMeans(VanillaPricer pricer) {
            return new double[] {curve.forward(option.start) / curve.spot(), curve.forward(option.years) / curve.spot()
            };
        }

        @Override
        public double price(VanillaPricer pricer, double residual) {
            return floor() + residual;
        }

        @Override
        public double floor() {
            return option.bounds(curve).orElseThrow().low();
        }

        /** The forward variance is that to the expiry less that to the start, so it is long the one and short the other. */
        @Override
        public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
            double years = option.years;
            double forward = curve.forward(years);
            double discount = curve.discount(years);
            double life = years - option.start;
            double atTheMoney = pricer.price(European.vanilla(OptionType.CALL, forward, years)) / discount;
            double deviation = Math.max(
                    1e-4, Black.deviation(OptionType.CALL, forward, forward, atTheMoney, 0) * Math.sqrt(life / years));
            double vega = discount * Black.vega(forward, option.strike(curve), deviation) * Math.sqrt(life);
            return new Greeks(
                    0,
                    List.of(
                            new Greeks.Vega(years, option.strike(curve), vega * years / life),
                            new Greeks.Vega(option.start, curve.forward(option.start), -vega * option.start / life)));
        }

        @Override
        public Sampler on(TimeGrid grid) {
            int first = grid.stepAt(option.start);
            int last = grid.stepAt(option.years);
            int sign = option.strike(curve) >= curve.forward(option.years) ? 1 : -1;
            float slope = (float) (sign * curve.spot() * curve.discount(option.years));
            return new Sampler() {
                @Override
                public int steps() {
                    return last;
                }

                @Override
                public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
                    System.arraycopy(paths.level(first), 0, controls[0], 0, Kernels.LANES);
                    System.arraycopy(paths.level(last), 0, controls[1], 0, Kernels.LANES);
                    System.arraycopy(controls[1], 0, residual, 0, Kernels.LANES);
                    paths.kernels().addScaled((float) -option.moneyness, controls[0], residual);
                    paths.kernels().ramp(residual, 0, slope, 0, Float.POSITIVE_INFINITY, residual);
                }
            };
        }
    }
}
