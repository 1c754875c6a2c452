package org.pruval.result;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.estimation.Regression;
import org.pruval.estimation.RiskAnalysis;
import org.pruval.estimation.WindowFit;
import org.pruval.modelrisk.RiskSplit;

/**
 * One model's risk, split into estimation and specification, as averages for one unit of the underlying in its own
 * currency.
 *
 * @param method sop or riv; or model-set for the month-end benchmark under the weighted models
 * @param per with {@code msr} and {@code tmr}: for either side
 * @param pricingError the mean absolute one
 */
public record PosteriorResult(
        String underlying,
        String model,
        String method,
        double per,
        double msr,
        double tmr,
        boolean converged,
        RiskSplit.Risk buyer,
        RiskSplit.Risk seller,
        double pricingError,
        Regression.@Nullable Term gap,
        @Nullable Regression errorRegression,
        @Nullable Regression spreadRegression,
        List<RiskAnalysis.Forecast> forecasts,
        List<ByOption> byOption,
        List<ByDay> byDay,
        List<WindowFit.Chains> windows) {
    public static final String MODEL_SET = "model-set";

    public record Sides(RiskSplit.Risk either, RiskSplit.Risk buyer, RiskSplit.Risk seller) {
        public static Sides of(List<RiskSplit> splits) {
            return new Sides(
                    RiskSplit.Risk.average(splits, RiskSplit::either),
                    RiskSplit.Risk.average(splits, RiskSplit::buyer),
                    RiskSplit.Risk.average(splits, RiskSplit::seller));
        }
    }

    public record ByOption(double years, double moneyness, Sides risk) {}

    public record ByDay(
            LocalDate date,
            boolean converged,
            @Nullable Double volatility,
            @Nullable Double jump,
            Sides risk) {}
}
