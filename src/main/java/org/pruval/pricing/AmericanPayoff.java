package org.pruval.pricing;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Black;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.exercise.Lattice;
import org.pruval.model.TimeGrid;

/**
 * An American option is the European one, which each model prices exactly, plus what early exercise gains. That is simulated under
 * the model's own {@link ExerciseRule}.
 */
public record AmericanPayoff(European option, Schedule schedule, Curve curve) implements PathPayoff {
    public static final String METHOD = "early-exercise";

    /** Of the grid for its Greeks. */
    private static final int NODES = 400, STEPS = 100;

    /** The bumps: shares of the deviation and of the volatility, and a rate. */
    private static final double SPOT = 0.05, VOL = 0.02, RATE = 5e-4;

    /** The option of the other type, which an early exercise gives up. */
    European opposite() {
        return European.vanilla(
                option.type() == OptionType.CALL ? OptionType.PUT : OptionType.CALL, option.strike(), option.years());
    }

    /** The Black-Scholes volatility that gives the European option this model's price; far from the money, that at three deviations. */
    double volatility(VanillaPricer pricer) {
        double years = option.years();
        double forward = curve.forward(years);
        DoubleUnaryOperator deviation = strike -> {
            OptionType type = strike < forward ? OptionType.PUT : OptionType.CALL;
            return Black.deviation(
                    type,
                    forward,
                    strike,
                    pricer.price(European.vanilla(type, strike, years)) / curve.discount(years),
                    0);
        };
        double reach = FastMath.exp(3 * deviation.applyAsDouble(forward));
        double strike = new Interval(forward / reach, forward * reach).clamp(option.strike());
        double ratio = CashSmile.of(curve, years)
                .map(cash -> cash.at(strike / forward).ratio())
                .orElse(1.0);
        return Math.max(1e-3, deviation.applyAsDouble(strike) / ratio / Math.sqrt(years));
    }

    @Override
    public String method() {
        return METHOD;
    }

    @Override
    public int controls() {
        return 2;
    }

    @Override
    public double[] controlMeans(VanillaPricer pricer) {
        return new double[] {pricer.price(option), pricer.price(opposite())};
    }

    @Override
    public double price(VanillaPricer pricer, double residual) {
        return pricer.price(option) + residual;
    }

    @Override
    public double floor() {
        return option.payoff(curve.spot());
    }

    @Override
    public Optional<European> knockedOption() {
        return Optional.of(option);
    }

    @Override
    public boolean hasOwnGreeks() {
        return true;
    }

    /** Those of Black-Scholes at the model's implied volatility. */
    @Override
    public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
        double years = option.years();
        double vol = volatility(pricer);
        double bump = Math.min(0.01, SPOT * vol * Math.sqrt(years));
        return new Greeks(
                (value(curve.scaled(1 + bump), vol) - value(curve.scaled(1 - bump), vol)) / (2 * bump * curve.spot()),
                List.of(new Greeks.Vega(
                        years,
                        option.strike(),
                        (value(curve, vol * (1 + VOL)) - value(curve, vol * (1 - VOL))) / (2 * VOL * vol))),
                (value(curve.shifted(0, RATE), vol) - value(curve.shifted(0, -RATE), vol)) / (2 * RATE),
                List.of(new Greeks.Rho(
                        years,
                        (value(curve.shifted(RATE, RATE), vol) - value(curve.shifted(-RATE, -RATE), vol))
                                / (2 * RATE))));
    }

    private double value(Curve market, double volatility) {
        return Lattice.of(market, option.years(), NODES, STEPS)
                .prices(option.type(), option.strike(), volatility)
                .american();
    }

    /** With no model to learn from, it has no rule. */
    @Override
    public Sampler on(TimeGrid grid) {
        throw new IllegalStateException("an American option is sampled by a rule that was learnt");
    }

    @Override
    public Optional<Learner> learner(TimeGrid grid, VanillaPricer pilot) {
        return Optional.of(new RuleSearch(new ExerciseRule(this, grid, volatility(pilot))));
    }
}
