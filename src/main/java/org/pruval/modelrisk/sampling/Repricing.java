package org.pruval.modelrisk.sampling;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.Interval;
import org.pruval.calibration.Benchmark;
import org.pruval.model.Model;
import org.pruval.pricing.Estimate;
import org.pruval.pricing.European;
import org.pruval.pricing.SimulatedVanilla;

/**
 * How well a class that is built on a surface prices the quotes. Its formula prices are the surface's; its paths must be shown to
 * agree with them.
 *
 * @param simulatedRmse of the benchmark's simulated prices against the mids
 * @param standardError the root mean square of those prices' standard errors
 * @param exoticMiss the root mean square distance from the exotic quotes, in deviations, that the class cannot close
 */
public record Repricing(double simulatedRmse, double standardError, double exoticMiss) {
    /** Up to the first miss of the exotic quotes the class counts in full, and from the second not at all. */
    private static final Interval EXOTIC_FADE = new Interval(2, 4);

    /** The part that noise of up to two standard errors does not explain. */
    public double rmseBeyondNoise() {
        return Math.sqrt(Math.max(0, simulatedRmse * simulatedRmse - 4 * standardError * standardError));
    }

    public static double exoticFade(double miss) {
        return (EXOTIC_FADE.high() - EXOTIC_FADE.clamp(miss)) / (EXOTIC_FADE.high() - EXOTIC_FADE.low());
    }

    /** Simulates the benchmark under each model, and takes the worst. */
    public static Repricing of(List<Model> models, Benchmark benchmark, long seed, double exoticMiss) {
        List<Estimate> estimates = SimulatedVanilla.under(
                models,
                benchmark.quotes().stream()
                        .map(quote -> European.vanilla(quote.type(), quote.strike(), quote.years()))
                        .toList(),
                benchmark.curve(),
                seed);
        return IntStream.range(0, models.size())
                .mapToObj(model -> new Repricing(
                        benchmark.rmse(estimates.stream()
                                .mapToDouble(estimate -> estimate.price(model))
                                .toArray()),
                        Math.sqrt(StatUtils.sumSq(estimates.stream()
                                        .mapToDouble(estimate -> estimate.standardError(model))
                                        .toArray())
                                / estimates.size()),
                        exoticMiss))
                .max(Comparator.comparingDouble(Repricing::simulatedRmse))
                .orElseThrow();
    }
}
