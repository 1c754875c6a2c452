package org.pruval.product.equity;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.LocalDate;
import java.util.Optional;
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
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;

/**
 * Pays, at expiry, its variance notional times the realised variance less the square of its strike. The realised variance
 * is 252 times the mean squared daily log return, at most the square of the cap. Volatilities are decimals.
 *
 * @param accrued what the past returns add to the realised variance
 * @param weight what one future squared return adds to it
 * @param days the closes that are still to come
 */
public record VarianceSwap(
        double strike, double varianceNotional, double cap, double accrued, double weight, Schedule days, double years)
        implements EquityProduct {

    private static final double DAYS_A_YEAR = 252;
    /** Volatilities outside it are questioned: a realised one, once it has so many returns. */
    private static final Interval USUAL = new Interval(0.06, 1);

    private static final int FEWEST_TELLING = 20;
    private static final String DECIMAL = "a positive decimal: write 20% as 0.20";

    /**
     * @param vegaNotional the gain from one volatility point above the strike, to first order
     * @param futureReturns as the contract counts them; by default the calendar's open days, or else 252 a year
     */
    public record Written(
            @NotNull(message = DECIMAL) @Positive(message = DECIMAL) @DecimalMax(value = "2", message = DECIMAL)
            Double volatilityStrike,

            @NotNull @Positive Double vegaNotional,
            Expiry life,

            @Nullable @Positive(message = DECIMAL) @DecimalMax(value = "5", message = DECIMAL)
            Double volatilityCap,

            @PositiveOrZero(message = "the number of daily returns already observed") @Running @ByDefault("0")
            Integer pastReturns,

            @Nullable @PositiveOrZero(message = DECIMAL) @DecimalMax(value = "5", message = DECIMAL) @Running
            Double realisedVolatility,

            @Nullable @PositiveOrZero(message = "the number of daily returns still to come") @Running
            Integer futureReturns)
            implements Terms {
        @Override
        public VarianceSwap resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            double years = life.resolve(today, calendar, problems);
            Schedule days = life.days(today, calendar);
            double future = futureReturns != null
                    ? futureReturns
                    : calendar.given() && life.expiry() != null && !problems.failed()
                            ? days.times().length
                            : DAYS_A_YEAR * years;
            double realised = requireNonNullElse(realisedVolatility, 0.0);
            if (!problems.failed()) {
                checkReturns(years, future, problems);
            }
            if (pastReturns > 0 ? realisedVolatility == null : realised != 0) {
                problems.error(
                        "missing-value",
                        "the observations have begun. Give both past_returns and realised_volatility.");
            }
            if (volatilityCap != null && volatilityCap <= volatilityStrike) {
                problems.error("conflicting-terms", "volatility_cap is not above volatility_strike. Correct one.");
            } else if (volatilityCap != null && volatilityCap > 5 * volatilityStrike) {
                problems.warning(
                        "odd-terms",
                        "volatility_cap is a volatility of " + Text.number(100 * volatilityCap)
                                + "%. If a multiple of the strike is meant, multiply it out.");
            }
            questionLevel("volatility_strike", volatilityStrike, problems);
            if (pastReturns >= FEWEST_TELLING && realisedVolatility != null) {
                questionLevel("realised_volatility", realised, problems);
            }
            double returns = pastReturns + future;
            return new VarianceSwap(
                    volatilityStrike,
                    100 * vegaNotional / (2 * volatilityStrike),
                    requireNonNullElse(volatilityCap, Double.POSITIVE_INFINITY),
                    realised * realised * pastReturns / returns,
                    DAYS_A_YEAR / returns,
                    days,
                    years);
        }

        /** A variance, or a slipped decimal point, would pass for a volatility. */
        private static void questionLevel(String column, double volatility, Problems problems) {
            if (!USUAL.contains(volatility)) {
                problems.warning(
                        "odd-terms",
                        column + " is " + Text.number(100 * volatility)
                                + "% a year. Check that it is a volatility and not a variance, and that 20% is written as 0.20.");
            }
        }

        /** A weekend or a holiday takes a few days from the count. The contract's total, given here, would be far more. */
        private void checkReturns(double years, double future, Problems problems) {
            if (pastReturns + future == 0) {
                problems.error(
                        "missing-value", "there is no return, past or future. Give past_returns, or a later expiry.");
            } else if ((years == 0) != (future == 0)
                    || Math.abs(future - DAYS_A_YEAR * years) > 5 + 0.1 * DAYS_A_YEAR * years) {
                problems.error(
                        "conflicting-terms",
                        Text.format(
                                "future_returns is %.0f, but about %.0f trading days are left. Count only those after the valuation date.",
                                future, DAYS_A_YEAR * years));
            }
        }
    }

    /** What it pays if the future squared returns add up to this. */
    double payoff(double squares) {
        return varianceNotional * (Math.min(accrued + weight * squares, cap * cap) - strike * strike);
    }

    @Override
    public boolean readsSpot() {
        return true;
    }

    @Override
    public Claim claim(Curve curve) {
        return years == 0 || accrued >= cap * cap
                ? new Claim.Cash(curve.discount(years) * payoff(0))
                : new VariancePayoff(this, curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        double discount = curve.discount(years);
        return Optional.of(new Bounds(discount * payoff(0), discount * payoff(Double.POSITIVE_INFINITY)));
    }

    @Override
    public double size() {
        return varianceNotional;
    }

    @Override
    public VarianceSwap ofSizeOne() {
        return new VarianceSwap(strike, 1, cap, accrued, weight, days, years);
    }
}
