package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Distribution;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.Weights;
import org.pruval.pricing.Estimate;

/** Takes the measures of valuations, and their errors. */
public final class RiskCalculator {
    private static final int BINS = 30;
    /** An error below this share of spot times the gross quantity is never worth more paths. */
    private static final double NEGLIGIBLE = 1e-7;

    /** So many batches tell which classes an error comes from. */
    private static final int TELLING_BATCHES = 16;

    /** An AVA's standard error by source, and the most that it should be in all. */
    record Accuracy(double level, double design, double misfit, double target) {
        /** The error is itself an estimate, good to about 10%, so paths are added until it is a little below the target. */
        boolean needsPaths() {
            return FastMath.hypot(level, design) > 0.9 * target;
        }

        double total() {
            return Math.sqrt(level * level + design * design + misfit * misfit);
        }
    }

    private final WeightedModels ensemble;
    private final ModelRiskSettings settings;
    private final double spot;
    private final SimulationSettings.ErrorTarget target;

    public RiskCalculator(
            WeightedModels ensemble, double spot, ModelRiskSettings settings, SimulationSettings.ErrorTarget target) {
        this.spot = spot;
        this.ensemble = ensemble;
        this.settings = settings;
        this.target = target;
    }

    /** The whole calculation is repeated with each plausible error added, so kinks and changes of weighting count. */
    Accuracy accuracy(Valuation valuation) {
        ToDoubleFunction<double[]> prudent = valuation.errors().isEmpty()
                ? values -> prudent(values, settings.weighting())
                : prudentNear(valuation.values(), settings.weighting());
        double ava = Measures.ava(valuation.fair(), valuation.reserve(), prudent.applyAsDouble(valuation.values()));
        double[] squares = new double[2];
        List<double[]> errors = valuation.errors();
        for (int i = 0; i < errors.size(); i++) {
            double[] moved = MathArrays.ebeAdd(valuation.values(), ensemble.expand(errors.get(i)));
            double change = Measures.ava(
                            valuation.fair() + valuation.fairErrors()[i],
                            valuation.reserve(),
                            prudent.applyAsDouble(moved))
                    - ava;
            squares[i / Estimate.BATCHES] += change * change / Estimate.BATCHES;
        }
        double misfit = errors.size() > Estimate.BATCHES ? misfit(valuation, prudent) : 0;
        double allowed = Math.max(target.ofAva() * ava, target.ofFairValue() * Math.abs(valuation.fair()));
        return new Accuracy(
                Math.sqrt(squares[0]),
                Math.sqrt(squares[1]),
                misfit,
                Math.max(allowed, NEGLIGIBLE * spot * valuation.units()));
    }

    /** The most that the AVA would move if all the members of one response surface were off by what it misses. */
    private double misfit(Valuation valuation, ToDoubleFunction<double[]> prudent) {
        double[] values = valuation.values();
        ToDoubleFunction<double[]> gap = moved -> prudent.applyAsDouble(moved)
                - (valuation.marked().length == 0 ? 0 : Distribution.mean(moved, ensemble.evidence()));
        return ensemble
                .misses(
                        valuation.simulated(),
                        valuation
                                .errors()
                                .subList(Estimate.BATCHES, valuation.errors().size()))
                .stream()
                .flatMap(miss -> Stream.of(MathArrays.ebeAdd(values, miss), MathArrays.ebeSubtract(values, miss)))
                .mapToDouble(moved -> Math.abs(gap.applyAsDouble(moved) - gap.applyAsDouble(values)))
                .max()
                .orElse(0);
    }

    /** The variance that each group's own errors give the AVA. A class far from the prudent value, with no part in the fair value, gives none. */
    Map<SimulatedModels.Group, Double> variances(SimulatedModels panels, Valuation valuation) {
        ToDoubleFunction<double[]> prudent = prudentNear(valuation.values(), settings.weighting());
        double base = prudent.applyAsDouble(valuation.values());
        Map<SimulatedModels.Group, Double> variances = new LinkedHashMap<>();
        for (SimulatedModels.Group group : panels.groups()) {
            int first = group.panel() == Panel.DESIGNS ? Estimate.BATCHES : 0;
            double squares = 0;
            for (int batch = first; batch < first + TELLING_BATCHES; batch++) {
                double[] error = panels.only(group, valuation.errors().get(batch));
                double moved =
                        prudent.applyAsDouble(MathArrays.ebeAdd(valuation.values(), ensemble.expand(error))) - base;
                double fair = valuation.marked().length == 0 ? 0 : ensemble.effect(error, null);
                double booked = valuation.bookingModels().contains(group.className())
                        ? ensemble.effect(error, group.className())
                        : 0;
                squares += moved * moved + fair * fair + booked * booked;
            }
            variances.put(group, squares / TELLING_BATCHES);
        }
        return variances;
    }

    public Measures position(Valuation valuation, @Nullable String bookingModel) {
        return measure(valuation, bookingModel, List.of());
    }

    public Measures exposure(Valuation valuation) {
        return measure(
                valuation,
                null,
                ensemble.alternatives().stream()
                        .map(other -> under(valuation, other.evidence(), other.plausible()))
                        .toList());
    }

    /** A fair value that is the mean by the evidence moves with those weights. */
    private Measures.Values under(Valuation valuation, double[] evidence, double[] plausible) {
        double[] marked = valuation.marked();
        double shift = marked.length == 0 || evidence.length == 0
                ? 0
                : Distribution.mean(marked, evidence) - Distribution.mean(marked, ensemble.evidence());
        return new Measures.Values(
                valuation.fair() + shift, range(valuation.values(), evidence), range(valuation.values(), plausible));
    }

    private Measures.@Nullable Range range(double[] values, double[] weights) {
        return weights.length == 0
                ? null
                : new Measures.Range(
                        Distribution.mean(values, weights),
                        new Distribution(values, weights).quantile(1 - settings.confidence()));
    }

    /** Cont's (3.2): the widest gap between two models that are both inside every spread. */
    private @Nullable Double worstCase(double[] values) {
        DoubleSummaryStatistics range = IntStream.range(0, ensemble.members().size())
                .filter(i -> ensemble.members().get(i).inside())
                .mapToDouble(i -> values[i])
                .summaryStatistics();
        return range.getCount() == 0 ? null : range.getMax() - range.getMin();
    }

    /** Cont's (3.3): each model's value counts only beyond its own distance from the quotes, for each unit held. At least zero. */
    private double penalisedWorstCase(Valuation valuation) {
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ensemble.members().size(); i++) {
            double penalty = Double.isInfinite(ensemble.members().get(i).distance())
                    ? Double.POSITIVE_INFINITY
                    : valuation.units() * ensemble.members().get(i).distance();
            highest = Math.max(highest, valuation.values()[i] - penalty);
            lowest = Math.min(lowest, valuation.values()[i] + penalty);
        }
        return Math.max(0, highest - lowest);
    }

    private Measures measure(Valuation valuation, @Nullable String bookingModel, List<Measures.Values> alternatives) {
        double[] values = valuation.values();
        Measures.Values own = under(valuation, ensemble.evidence(), ensemble.plausible());
        Weighting used = settings.weighting() != Weighting.PRUDENT
                ? settings.weighting()
                : own.under(Weighting.PRUDENT).equals(own.evidence()) ? Weighting.EVIDENCE : Weighting.PLAUSIBLE;
        double[] weights = ensemble.weights(used);
        String reference = requireNonNullElse(bookingModel, ensemble.leadingClass());
        Map<String, Double> byClass = new LinkedHashMap<>();
        ensemble.classNames().forEach(name -> byClass.put(name, values[ensemble.bestFit(name)]));
        Accuracy accuracy = accuracy(valuation);
        return new Measures(
                own,
                valuation.reserve(),
                used,
                -prudent(MathArrays.scale(-1, values), settings.weighting()),
                new Measures.Reference(reference, values[ensemble.bestFit(reference)]),
                setter(values, weights, own.under(used).prudentValue()),
                new Measures.Dispersion(
                        Distribution.absoluteDeviation(values, weights),
                        worstCase(values),
                        penalisedWorstCase(valuation)),
                byClass,
                histogram(values, weights),
                new Measures.Errors(
                        accuracy.total(),
                        Math.sqrt(StatUtils.sumSq(valuation.fairErrors()) / Estimate.BATCHES),
                        accuracy.target()),
                alternatives);
    }

    /** The class with the most weight at or below the prudent value. */
    private Measures.@Nullable Reference setter(double[] values, double[] weights, double prudent) {
        int[] members =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        if (Arrays.stream(members).allMatch(i -> values[i] == prudent)) {
            return null;
        }
        double edge = Math.max(
                prudent,
                Arrays.stream(members).mapToDouble(i -> values[i]).min().orElseThrow());
        Map<String, Double> tail = new LinkedHashMap<>();
        Arrays.stream(members)
                .filter(i -> values[i] <= edge)
                .forEach(i -> tail.merge(classOf(i), weights[i], Double::sum));
        String name =
                Collections.max(tail.entrySet(), Map.Entry.comparingByValue()).getKey();
        double[] inside = new double[weights.length];
        Arrays.setAll(inside, i -> classOf(i).equals(name) ? weights[i] : 0);
        return new Measures.Reference(name, Distribution.mean(values, Weights.summingToOne(inside)));
    }

    private String classOf(int member) {
        return ensemble.members().get(member).className();
    }

    private double prudent(double[] values, Weighting weighting) {
        return weighting.prudentValue(values, ensemble.evidence(), ensemble.plausible(), settings.confidence());
    }

    /** The same, made quick for values whose order is nearly that of these. */
    private ToDoubleFunction<double[]> prudentNear(double[] base, Weighting weighting) {
        if (weighting == Weighting.PRUDENT) {
            ToDoubleFunction<double[]> evidence = prudentNear(base, Weighting.EVIDENCE);
            ToDoubleFunction<double[]> plausible = prudentNear(base, Weighting.PLAUSIBLE);
            return values -> Math.min(evidence.applyAsDouble(values), plausible.applyAsDouble(values));
        }
        double[] weights = ensemble.weights(weighting);
        int[] order = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> base[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        return values -> new Distribution(values, weights, order).quantile(1 - settings.confidence());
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
            bins.computeIfAbsent(ensemble.members().get(members[i]).className(), name -> new double[BINS])[bin] +=
                    weights[members[i]];
        }
        bins.values().forEach(row -> Arrays.setAll(row, bin -> Math.rint(row[bin] * 1e5) / 1e5));
        return new Measures.Histogram(range.getMin(), range.getMax(), bins);
    }
}
