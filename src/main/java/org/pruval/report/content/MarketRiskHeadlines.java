package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.marketrisk.Backtest;
import org.pruval.report.table.Format;
import org.pruval.result.Result;
import org.pruval.result.marketrisk.BacktestResult;
import org.pruval.result.marketrisk.JointForecastResult;
import org.pruval.result.marketrisk.JointRiskResult;
import org.pruval.result.marketrisk.MarketRiskResult;

/** The first page's sentences on market risk. */
public final class MarketRiskHeadlines {
    private static final double SIGNIFICANCE = 0.05;

    private MarketRiskHeadlines() {}

    /** The highest VaR at the shortest horizon, with a space before it; empty if there is none. */
    public static String figure(Result result) {
        MarketRiskResult risk = result.marketRisk();
        return risk == null
                ? ""
                : risk.measures().stream()
                        .filter(measure -> measure.var() != null)
                        .max(Comparator.comparingInt((MarketRiskResult.Measure measure) -> -measure.horizonDays())
                                .thenComparingDouble(MarketRiskResult.Measure::confidence)
                                .thenComparingDouble(measure -> requireNonNull(measure.var())))
                        .map(measure -> Text.format(
                                " With %s%% confidence, the book loses at most %s %s in %s. That is its value at risk, by the method that gives the most.",
                                Text.number(100 * measure.confidence()),
                                result.currency(),
                                Format.money(risk).text(measure.var()),
                                Text.count(measure.horizonDays(), "day")))
                        .orElse("");
    }

    static List<String> doubts(@Nullable MarketRiskResult risk) {
        if (risk == null) {
            return List.of();
        }
        List<String> failed = risk.backtests().stream()
                .filter(MarketRiskHeadlines::fails)
                .map(test -> test.method() + " at " + Text.number(100 * test.confidence()) + "% over "
                        + Text.count(test.horizonDays(), "day"))
                .toList();
        List<String> points = new ArrayList<>();
        if (!failed.isEmpty()) {
            points.add(Text.format(
                    "In tests at the 5%% level, past losses speak against %d of the %s of market risk: %s. Decide whether to rely on %s.",
                    failed.size(),
                    Text.count(risk.backtests().size(), "forecast"),
                    Text.some(failed),
                    failed.size() == 1 ? "it" : "them"));
        }
        for (boolean often : new boolean[] {true, false}) {
            List<String> assets = risk.joint().stream()
                    .filter(asset -> asset.estimates().stream()
                            .flatMap(forecast -> forecast.risks().stream())
                            .anyMatch(each -> exceeded(each, often)))
                    .map(JointRiskResult::asset)
                    .toList();
            if (!assets.isEmpty()) {
                points.add("For " + Text.some(assets)
                        + ", the models that measure market and model risk together made forecasts that losses exceeded too "
                        + (often ? "often, so they understate the risk" : "seldom, so they overstate the risk")
                        + ". Ask model validation whether those models are suitable.");
            }
        }
        return points;
    }

    private static boolean fails(BacktestResult test) {
        return test.zone() != Backtest.Zone.GREEN
                || Math.min(Math.min(test.kupiecP(), test.christoffersenP()), test.shortfallP()) < SIGNIFICANCE;
    }

    private static boolean exceeded(JointForecastResult.Risk risk, boolean often) {
        JointForecastResult.Excesses market = risk.market();
        return market != null
                && market.kupiecP() < SIGNIFICANCE
                && (market.exceptions() > market.days() * (1 - risk.confidence())) == often;
    }
}
