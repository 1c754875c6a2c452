package org.pruval.rates.trade;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.pruval.contract.Product;
import org.pruval.market.Curve;
import org.pruval.pricing.Greeks;
import org.pruval.rates.RateMarket;
import org.pruval.rates.gaussian.Dynamics;
import org.pruval.rates.volatility.SmileShape;

/** Sensitivities to each quoted rate and to each hedge's volatility, by central differences. Each bump builds the curve and fits the model again. */
final class TradeGreeks {
    private static final double BUMP = 1e-4;

    /** As a share of the volatility. */
    private static final double VOLATILITY_BUMP = 1e-3;

    /** @param from the time up to which the curve stays as it is */
    private record Bumped(double tenor, double from, Curve down, Curve up) {}

    private final RateMarket market;
    private final Dynamics dynamics;
    private final List<Bumped> bumps = new ArrayList<>();

    TradeGreeks(RateMarket market, Dynamics dynamics) {
        this.market = market;
        this.dynamics = dynamics;
        double from = 0;
        for (double tenor : market.today().rates().keySet()) {
            bumps.add(new Bumped(tenor, from, bumped(tenor, -BUMP), bumped(tenor, BUMP)));
            from = market.convention().quoted(tenor).end();
        }
    }

    private Curve bumped(double tenor, double change) {
        NavigableMap<Double, Double> moved = new TreeMap<>(market.today().rates());
        moved.merge(tenor, change, Double::sum);
        return market.convention().curve(moved);
    }

    /** For one unit of notional. The quoted volatilities stay at their distances from the forward. */
    List<Greeks.Rho> rhos(Product product, Trade trade) {
        double last =
                trade.hedges().stream().mapToDouble(hedge -> hedge.leg().end()).reduce(product.years(), Math::max);
        return bumps.stream()
                .filter(bump -> bump.from() < last)
                .map(bump -> new Greeks.Rho(
                        bump.tenor(), (value(product, bump.up()) - value(product, bump.down())) / (2 * BUMP)))
                .toList();
    }

    private double value(Product product, Curve curve) {
        Trade trade = Trade.of(product, market, curve);
        return trade.price(dynamics, trade.volatilities(SmileShape.FLAT, 0)).value();
    }

    /** By hedge, for one unit of notional, with all its strikes' volatilities moved in proportion. */
    List<Greeks.RateVega> vegas(Trade trade) {
        double[][] given = trade.volatilities(SmileShape.FLAT, 0);
        return IntStream.range(0, given.length)
                .mapToObj(i -> {
                    DoubleUnaryOperator value = factor -> {
                        double[][] moved = given.clone();
                        moved[i] = MathArrays.scale(factor, given[i]);
                        return trade.price(dynamics, moved).value();
                    };
                    Hedge hedge = trade.hedges().get(i);
                    return new Greeks.RateVega(
                            hedge.expiry(),
                            hedge.leg().tenor(),
                            (value.applyAsDouble(1 + VOLATILITY_BUMP) - value.applyAsDouble(1 - VOLATILITY_BUMP))
                                    / (2 * VOLATILITY_BUMP));
                })
                .toList();
    }
}
