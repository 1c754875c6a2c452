package org.pruval.rates.trade;

import java.util.List;
import java.util.stream.IntStream;
import org.pruval.pricing.Greeks;
import org.pruval.rates.volatility.SmileShape;

/**
 * What lies behind one position's range, in the reports' currency.
 *
 * @param values by model of the set, at the volatilities as they are given
 * @param fits by model: whether it reprices the hedges there
 * @param exercises how many dates of exercise or call are left
 */
public record TradeRisk(String id, int exercises, List<Double> values, List<Boolean> fits, List<Option> hedges) {
    /**
     * @param doubt one deviation of the volatility, as a share of it
     * @param vega for one basis point of it
     */
    public record Option(
            boolean caplet,
            double expiry,
            double tenor,
            double forward,
            double strike,
            double volatility,
            double doubt,
            double vega) {}

    static TradeRisk of(
            String id, double size, Trade trade, TradeValues priced, List<Greeks.RateVega> vegas, RateModelSet set) {
        double[][] volatilities = trade.volatilities(SmileShape.FLAT, 0);
        return new TradeRisk(
                id,
                trade.exercises(),
                IntStream.range(0, set.models.size())
                        .mapToObj(model -> size * priced.of(model))
                        .toList(),
                IntStream.range(0, set.models.size())
                        .mapToObj(model -> priced.fits().get(RateModelSet.member(model)))
                        .toList(),
                IntStream.range(0, volatilities.length)
                        .mapToObj(i -> {
                            Hedge hedge = trade.hedges().get(i);
                            return new Option(
                                    hedge.caplet(),
                                    hedge.expiry(),
                                    hedge.leg().tenor(),
                                    hedge.forward(),
                                    hedge.strikes()[0],
                                    volatilities[i][0],
                                    hedge.smile().doubt(),
                                    1e-4 * size * vegas.get(i).amount() / volatilities[i][0]);
                        })
                        .toList());
    }
}
