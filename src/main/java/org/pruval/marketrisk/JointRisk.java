package org.pruval.marketrisk;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.kernel.Shocks;

/**
 * Market and model risk together, after González-Sánchez, Ibáñez and Segovia (2022), for one unit of one asset in its own
 * currency.
 *
 * @param chosenOn the last day that the choice of model saw
 * @param selection the paper's table 4
 * @param estimates the chosen model by least squares, model 0 beside it, and the filter's choice
 */
public record JointRisk(
        String asset,
        boolean isShort,
        LocalDate from,
        LocalDate chosenOn,
        List<Candidate> selection,
        List<JointForecast> estimates) {
    /**
     * @param adjustedR2 up to the day of the choice
     * @param bic of the filter's likelihood up to that day; the least is chosen
     * @param reason why the model has no figures
     */
    public record Candidate(
            String model,
            @Nullable Double adjustedR2,
            @Nullable Double wholeSampleR2,
            @Nullable Double bic,
            boolean chosen,
            @Nullable String reason) {}

    static JointRisk of(JointSeries series, MarketRiskSettings settings, long seed) {
        double threshold = requireNonNull(settings.joint()).jumpThreshold();
        int last = series.lastBefore(settings.backtest());
        Map<JointModel, Double> fits = new EnumMap<>(JointModel.class);
        Map<JointModel, Double> criteria = new EnumMap<>(JointModel.class);
        Arrays.stream(JointModel.values())
                .filter(model -> !model.rate() || series.rates().length > 0)
                .forEach(model -> {
                    fits.put(model, new LeastSquares(model, series, last, threshold).adjustedR2);
                    if (model.volatility()) {
                        FilterEstimator filter = new FilterEstimator(model, series, last);
                        // The rate's own three parameters do not enter the returns' likelihood.
                        criteria.put(
                                model,
                                (filter.parameters().size() - (model.rate() ? 3 : 0)) * FastMath.log(last)
                                        - 2 * filter.logLikelihood);
                    }
                });
        JointModel chosen =
                Collections.max(fits.entrySet(), Map.Entry.comparingByValue()).getKey();
        JointModel filtered = Collections.min(criteria.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        long key = Shocks.key(seed, series.name().hashCode());
        int start = last / 2;
        List<JointForecast> estimates = new ArrayList<>(Stream.of(chosen, JointModel.BROWNIAN)
                .distinct()
                .map(model -> JointForecast.of(
                        model,
                        "least-squares",
                        new LeastSquares(model, series, start, threshold),
                        series,
                        start,
                        settings,
                        key))
                .toList());
        estimates.add(JointForecast.of(
                filtered, "filter", new FilterEstimator(filtered, series, start), series, start, settings, key));
        return new JointRisk(
                series.name(),
                series.side() < 0,
                series.prices().dates().get(0),
                series.prices().dates().get(last),
                Arrays.stream(JointModel.values())
                        .map(model -> new Candidate(
                                model.label,
                                fits.get(model),
                                fits.containsKey(model)
                                        ? new LeastSquares(
                                                        model,
                                                        series,
                                                        series.prices().size() - 1,
                                                        threshold)
                                                .adjustedR2
                                        : null,
                                criteria.get(model),
                                model == chosen,
                                fits.containsKey(model) ? null : "it needs marketRisk.joint.rates"))
                        .toList(),
                estimates);
    }
}
