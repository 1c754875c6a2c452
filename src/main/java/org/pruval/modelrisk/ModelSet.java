package org.pruval.modelrisk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Fit;

/** The weighted models of one underlying. A class that could not be fitted is not in it. */
public record ModelSet(List<WeightedClass> classes) {
    /** The thesis drops the lightest models, up to this much weight in all. */
    private static final double PRUNED = 1e-3;

    /**
     * @param criterion at the best fit
     * @param weight by the evidence, before pruning
     */
    public record WeightedClass(
            String model, double criterion, double weight, boolean plausible, List<Cluster> clusters) {
        public Fit best() {
            return clusters.get(0).fit();
        }

        public Stream<Member> members() {
            return clusters.stream().flatMap(cluster -> cluster.members().stream());
        }
    }

    /** The models around one minimum that survived pruning. */
    public record Cluster(Fit fit, List<Member> members) {}

    /** A model, with its weight in the whole set under each weighting. */
    public record Member(double[] values, double evidence, double plausible) {}

    public static ModelSet weigh(List<Candidates> calibrations, Benchmark benchmark, ModelRiskSettings settings) {
        List<Candidates> fitted = calibrations.stream()
                .filter(candidates -> candidates.failure() == null)
                .toList();
        if (fitted.isEmpty()) {
            return new ModelSet(List.of());
        }
        double limit = settings.plausible()
                .limit(
                        fitted.stream()
                                .mapToDouble(candidates -> candidates.best().rmse())
                                .min()
                                .orElseThrow(),
                        benchmark.spot());
        long plausibleClasses = fitted.stream()
                .filter(candidates -> candidates.best().rmse() <= limit)
                .count();
        ToDoubleFunction<Candidates> penalty = candidates ->
                settings.criterion().penalty(candidates.best().parameters().size(), benchmark.size());
        double[] unpruned = normalised(fitted.stream()
                .flatMapToDouble(
                        candidates -> logWeights(candidates).map(log -> log - penalty.applyAsDouble(candidates) / 2))
                .toArray());
        double[] evidence = pruned(unpruned);

        List<WeightedClass> classes = new ArrayList<>();
        int first = 0;
        for (Candidates candidates : fitted) {
            boolean plausible = candidates.best().rmse() <= limit;
            double[] inside = pruned(normalised(logWeights(candidates).toArray()));
            List<Cluster> clusters = new ArrayList<>();
            int index = 0;
            for (Candidates.Cluster cluster : candidates.clusters()) {
                List<Member> members = new ArrayList<>();
                for (Candidates.Draw draw : cluster.draws()) {
                    Member member = new Member(
                            draw.values(), evidence[first + index], plausible ? inside[index] / plausibleClasses : 0);
                    if (member.evidence() + member.plausible() > 0) {
                        members.add(member);
                    }
                    index++;
                }
                clusters.add(new Cluster(cluster.fit(), members));
            }
            double criterion = -2 * candidates.best().logLikelihood() + penalty.applyAsDouble(candidates);
            classes.add(new WeightedClass(
                    candidates.model(),
                    criterion,
                    Math.min(1, StatUtils.sum(unpruned, first, index)),
                    plausible,
                    clusters));
            first += index;
        }
        return new ModelSet(classes);
    }

    /** Kish's effective sample size, 1 / the sum of squared weights; 0 for an empty set. */
    public double effectiveModels(ToDoubleFunction<Member> weight) {
        double squares = classes.stream()
                .flatMap(WeightedClass::members)
                .mapToDouble(weight)
                .map(w -> w * w)
                .sum();
        return squares == 0 ? 0 : 1 / squares;
    }

    private static DoubleStream logWeights(Candidates candidates) {
        return candidates.clusters().stream()
                .flatMap(cluster -> cluster.draws().stream())
                .mapToDouble(Candidates.Draw::logWeight);
    }

    static double[] normalised(double[] logWeights) {
        double most = StatUtils.max(logWeights);
        return summingToOne(
                Arrays.stream(logWeights).map(log -> FastMath.exp(log - most)).toArray());
    }

    /** Models of equal weight stay or go together. */
    static double[] pruned(double[] weights) {
        double[] rising = Arrays.stream(weights).sorted().toArray();
        int lightestKept = 0;
        for (double dropped = rising[0]; dropped <= PRUNED; dropped += rising[lightestKept]) {
            lightestKept++;
        }
        double least = rising[lightestKept];
        return summingToOne(Arrays.stream(weights)
                .map(weight -> weight < least ? 0 : weight)
                .toArray());
    }

    private static double[] summingToOne(double[] weights) {
        double total = StatUtils.sum(weights);
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
