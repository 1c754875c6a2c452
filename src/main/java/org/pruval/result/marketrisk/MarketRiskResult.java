package org.pruval.result.marketrisk;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.marketrisk.MarketRisk;
import org.pruval.marketrisk.MarketRiskSettings;

/** VaR and expected shortfall, with their backtests. */
public record MarketRiskResult(
        String quantile,
        LocalDate from,
        LocalDate to,
        double value,
        List<Measure> measures,
        List<BacktestResult> backtests,
        List<JointRiskResult> joint,
        List<String> leftOut) {
    public static MarketRiskResult of(MarketRisk source) {
        return new MarketRiskResult(
                source.quantile(),
                source.from(),
                source.to(),
                source.value(),
                source.measures().stream().map(Measure::of).toList(),
                source.backtests().stream().map(BacktestResult::of).toList(),
                source.joint().stream().map(JointRiskResult::of).toList(),
                source.leftOut());
    }

    public record Measure(
            MarketRiskSettings.Approach method,
            double confidence,
            int horizonDays,
            @Nullable Double var,
            @Nullable Double es,
            @Nullable String reason,
            List<Contribution> contributions) {
        public static Measure of(MarketRisk.Measure source) {
            return new Measure(
                    source.method(),
                    source.confidence(),
                    source.horizonDays(),
                    source.var(),
                    source.es(),
                    source.reason(),
                    source.contributions().stream().map(Contribution::of).toList());
        }
    }

    public record Contribution(String id, double value, double es) {
        public static Contribution of(MarketRisk.Contribution source) {
            return new Contribution(source.id(), source.value(), source.es());
        }
    }
}
