package org.pruval.result.rates;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.List;
import java.util.Map;
import org.pruval.rates.trade.TradeRisk;
import org.pruval.rates.volatility.RateVolatilities;
import org.pruval.spool.ByReference;
import org.pruval.spool.Spool;

/**
 * The set of rate models, and each position under it. Amounts are in the reports' currency.
 *
 * @param convention of the standard swaps, in words
 * @param volatilities where the swaptions' come from
 * @param capsQuoted the caplets' come from caps
 * @param historicalDoubt one deviation of volatilities from history, as a share of them; else 0
 */
@ByReference
public record RateModelsResult(
        String convention,
        RateVolatilities.Source volatilities,
        boolean capsQuoted,
        double historicalDoubt,
        List<Model> models,
        @JsonDeserialize(as = Spool.class) List<Trade> trades) {
    public record Model(String className, Map<String, Double> parameters) {}

    /**
     * @param exercises how many dates of exercise or call are left
     * @param values by model, at the volatilities as they are given
     * @param implausible the places of the models that do not reprice its hedges
     */
    public record Trade(
            String id,
            int exercises,
            List<Double> values,
            List<Integer> implausible,
            List<Hedge> hedges,
            List<Delta> deltas) {}

    /**
     * @param option caplet or swaption
     * @param volatility normal, at the strike
     * @param doubt one deviation of it, as a share of it: 0 where it is quoted
     * @param vega for one basis point of it
     */
    public record Hedge(
            String option,
            double expiry,
            double tenor,
            double forward,
            double strike,
            double volatility,
            double doubt,
            double vega) {
        public static Hedge of(TradeRisk.Option source) {
            return new Hedge(
                    source.caplet() ? "caplet" : "swaption",
                    source.expiry(),
                    source.tenor(),
                    source.forward(),
                    source.strike(),
                    source.volatility(),
                    source.doubt(),
                    source.vega());
        }
    }

    /** @param amount for one basis point more on the quoted rate of this tenor */
    public record Delta(double tenor, double amount) {}
}
