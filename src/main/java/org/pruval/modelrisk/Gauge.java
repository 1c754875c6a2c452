package org.pruval.modelrisk;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.pricing.Estimate;

/** Takes the measures of valuations, and their errors. */
final class Gauge {
    private static final int BINS = 30;
    /** An error below this share of the notional is never worth more paths. */
    private static final double NEGLIGIBLE = 1e-7;

    /** An AVA's standard error by source, and the most that it should be in all. */
    record Accuracy(double level, double design, double misfit, double target) {
        double total() {
            return Math.sqrt(level * level + design * design + misfit * misfit);
        }
    }

    private final Ensemble ensemble;
    private final ModelRiskSettings settings;
    private final SimulationSettings.ErrorTarget target;

    Gauge(Ensemble ensemble, ModelRiskSettings settings, SimulationSettings.ErrorTarget target) {
        this.ensemble = ensemble;
        this.settings = settings;
        this.target = target;
    }

    /** The whole calculation is repeated with each plausible error added, so kinks and changes of weighting count. */
    Accuracy accuracy(Valuation valuation) {
        double ava =
                Measures.ava(valuation.fair(), valuation.reserve(), prudent(valuation.values(), settings.weighting()));
        double[] squares = new double[2];
        List<double[]> errors = valuation.errors();
        for (int i = 0; i < errors.size(); i++) {
            double[] moved = MathArrays.ebeAdd(valuation.values(), ensemble.expand(errors.get(i)));
            double change = Measures.ava(
                            valuation.fair() + valuation.fairErrors()[i],
                            valuation.reserve(),
                            prudent(moved, settings.weighting()))
                    - ava;
            squares[i / Estimate.BATCHES] += change * change / Estimate.BATCHES;
        }
        double misfit = errors.size() > Estimate.BATCHES
                ? ensemble.misfit(valuation.simulated(), errors.subList(Estimate.BATCHES, errors.size()))
                : 0;
        double allowed = Math.max(target.ofAva() * ava, target.ofFairValue() * Math.abs(valuation.fair()));
        return new Accuracy(
                Math.sqrt(squares[0]),
                Math.sqrt(squares[1]),
                misfit,
                Math.max(allowed, NEGLIGIBLE * valuation.notional()));
    }

    Measures measure(Valuation valuation, @Nullable String bookingModel) {
        double[] values = valuation.values();
        double evidence = prudent(values, Weighting.EVIDENCE);
        double plausible = prudent(values, Weighting.PLAUSIBLE);
        Weighting used = settings.weighting() != Weighting.PRUDENT
                ? settings.weighting()
                : plausible < evidence ? Weighting.PLAUSIBLE : Weighting.EVIDENCE;
        double[] weights = ensemble.weights(used);
        String reference = requireNonNullElse(bookingModel, ensemble.leadingClass);
        Map<String, Double> byClass = new LinkedHashMap<>();
        ensemble.classNames.forEach(name -> byClass.put(name, values[ensemble.bestFit(name)]));
        Accuracy accuracy = accuracy(valuation);
        return new Measures(
                valuation.fair(),
                valuation.reserve(),
                used,
                new Measures.Range(Distribution.mean(values, ensemble.evidence), evidence),
                new Measures.Range(Distribution.mean(values, ensemble.plausible), plausible),
                -prudent(MathArrays.scale(-1, values), settings.weighting()),
                reference,
                values[ensemble.bestFit(reference)],
                Distribution.absoluteDeviation(values, weights),
                byClass,
                histogram(values, weights),
                accuracy.total(),
                Math.sqrt(StatUtils.sumSq(valuation.fairErrors()) / Estimate.BATCHES),
                accuracy.target());
    }

    private double prudent(double[] values, Weighting weighting) {
        return weighting == Weighting.PRUDENT
                ? Math.min(prudent(values, Weighting.EVIDENCE), prudent(values, Weighting.PLAUSIBLE))
                : new Distribution(values, ensemble.weights(weighting)).quantile(1 - settings.confidence());
    }

    private Measures.Histogram histogram(double[] values, double[] weights) {
        int[] members =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(members).mapToDouble(i -> values[i]).summaryStatistics();
        double width = range.getMax() - range.getMin();
        Map<String, double[]> bins = new LinkedHashMap<>();
        for (int i = 0; width > 0 && i < members.length; i++) {
            int bin = Math.min(BINS - 1, (int) (BINS * (values[members[i]] - range.getMin()) / width));
            bins.computeIfAbsent(ensemble.classNames.get(ensemble.classOf[members[i]]), name -> new double[BINS])[
                            bin] +=
                    weights[members[i]];
        }
        bins.values().forEach(row -> Arrays.setAll(row, bin -> Math.rint(row[bin] * 1e5) / 1e5));
        return new Measures.Histogram(range.getMin(), range.getMax(), bins);
    }
}
