package org.pruval.marketrisk;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Parallel;

/**
 * The book's VaR and expected shortfall, in the reports' currency. Losses are positive.
 *
 * @param from and {@code to}: the first and the last price of the valuation date's window
 * @param leftOut the ids of the positions that the figures do not cover
 */
public record MarketRisk(
        String quantile,
        LocalDate from,
        LocalDate to,
        double value,
        List<Measure> measures,
        List<Backtest> backtests,
        List<JointRisk> joint,
        List<String> leftOut) {
    private static final String QUANTILE =
            "the inverse of the distribution function of money losses, without interpolation";

    /** @param reason why there is no figure */
    public record Measure(
            MarketRiskSettings.Approach method,
            double confidence,
            int horizonDays,
            @Nullable Double var,
            @Nullable Double es,
            @Nullable String reason,
            List<Contribution> contributions) {}

    public record Contribution(String id, double value, double es) {}

    public static MarketRisk of(RiskBook book, MarketRiskSettings settings, long seed) {
        int last = book.dates().size() - 1;
        Moments moments = new Moments(settings);
        IntFunction<RiskDay> on = day -> new RiskDay(book, settings, moments, day, seed);
        RiskDay today = on.apply(last);
        List<Measure> measures = new ArrayList<>();
        List<Backtest> backtests = new ArrayList<>();
        for (MarketRiskSettings.Approach approach : new TreeSet<>(settings.methods())) {
            String reason = approach == MarketRiskSettings.Approach.PARAMETRIC
                    ? book.notParametric().orElse(null)
                    : null;
            for (int horizon : settings.horizons()) {
                settings.levels()
                        .forEach(confidence -> measures.add(
                                reason != null
                                        ? new Measure(approach, confidence, horizon, null, null, reason, List.of())
                                        : measure(book, today, approach, horizon, confidence)));
                if (reason == null && settings.backtest() != null) {
                    int[] starts = settings.backtest().starts(book.dates(), settings.window(), horizon);
                    List<List<Backtest.Day>> days = Parallel.map(starts.length, i -> {
                        RiskDay day = on.apply(starts[i]);
                        Losses forecast = day.losses(approach, horizon);
                        double loss = day.realisedLoss(horizon);
                        return settings.levels().stream()
                                .map(confidence ->
                                        Backtest.Day.of(book.dates().get(starts[i]), forecast, confidence, loss))
                                .toList();
                    });
                    IntStream.range(0, settings.levels().size())
                            .forEach(level -> backtests.add(Backtest.of(
                                    Names.of(approach),
                                    settings.levels().get(level),
                                    horizon,
                                    days.stream().map(day -> day.get(level)).toList())));
                }
            }
        }
        return new MarketRisk(
                QUANTILE,
                book.dates().get(last - settings.window()),
                book.dates().get(last),
                book.lines().stream().mapToDouble(today::value).sum(),
                measures,
                backtests,
                Parallel.map(
                        book.series().size(), i -> JointRisk.of(book.series().get(i), settings, seed)),
                book.leftOut());
    }

    private static Measure measure(
            RiskBook book, RiskDay today, MarketRiskSettings.Approach approach, int horizon, double confidence) {
        Losses losses = today.losses(approach, horizon);
        double[] shares = today.contributions(approach, horizon, confidence);
        return new Measure(
                approach,
                confidence,
                horizon,
                losses.valueAtRisk(confidence),
                losses.shortfall(confidence),
                null,
                IntStream.range(0, shares.length)
                        .mapToObj(i -> new Contribution(
                                book.lines().get(i).id(),
                                today.value(book.lines().get(i)),
                                shares[i]))
                        .toList());
    }
}
