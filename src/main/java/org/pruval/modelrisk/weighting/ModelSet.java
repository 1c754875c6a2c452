package org.pruval.modelrisk.weighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Parallel;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Fit;
import org.pruval.model.Model;
import org.pruval.model.ModelState;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Weights;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ModelFamilies;

/** The weighted models of one underlying. A class that could not be fitted is not in it. */
public record ModelSet(List<WeightedClass> classes, List<Alternative> alternatives, List<QuoteRisk> quoteRisks) {
    /** With fewer effective models than this, a 10% quantile rests on one or two of them. */
    public static final double FEW_MODELS = 20;

    /** The logarithm of no weight at all. JSON has no infinity. */
    private static final double NO_WEIGHT = -1e300;

    /**
     * @param criterion at the best fit
     * @param logWeight the logarithm of its weight by the evidence, before pruning
     */
    public record WeightedClass(
            String model, double criterion, double logWeight, boolean plausible, List<Cluster> clusters) {
        public Fit best() {
            return clusters.get(0).fit();
        }

        public Model bestModel() {
            return clusters.get(0).centre().model();
        }

        public double weight() {
            return FastMath.exp(logWeight);
        }

        /** The members' weights inside the class. */
        double[] inside() {
            return Weights.summingToOne(members()
                    .mapToDouble(plausible ? Member::plausible : Member::evidence)
                    .toArray());
        }

        public Stream<Member> members() {
            return clusters.stream().flatMap(cluster -> cluster.members().stream());
        }
    }

    /** The models around one minimum that survived pruning. */
    public record Cluster(Fit fit, ModelState centre, List<Member> members) {}

    /**
     * A model, with its weight in the whole set under each weighting.
     *
     * @param distance the Euclidean norm of its errors against the benchmark's mid prices
     * @param inside it prices the whole benchmark inside the spreads
     */
    public record Member(ModelState state, double evidence, double plausible, double distance, boolean inside) {}

    public static ModelSet weigh(List<Candidates> calibrations, Benchmark benchmark, ModelRiskSettings settings) {
        List<Candidates> fitted = calibrations.stream()
                .filter(candidates -> candidates.failure() == null)
                .toList();
        Map<String, Double> rmse = fitted.stream()
                .filter(candidates -> ModelFamilies.weighs(candidates.model(), settings))
                .collect(Collectors.toMap(
                        Candidates::model, candidates -> candidates.best().rmse()));
        if (rmse.isEmpty()) {
            return new ModelSet(List.of(), List.of(), List.of());
        }
        Set<String> plausibleClasses = ModelFamilies.plausible(rmse, benchmark.spot(), settings.plausible());
        ToDoubleFunction<Candidates> penalty =
                candidates -> settings.criterion().penalty(candidates.best(), benchmark);
        double[] logs = fitted.stream()
                .flatMapToDouble(candidates -> logWeights(candidates)
                        .map(log -> rmse.containsKey(candidates.model())
                                ? log - penalty.applyAsDouble(candidates) / 2
                                : NO_WEIGHT))
                .toArray();
        double[] evidence = Weights.pruned(Weights.normalised(logs));

        List<WeightedClass> classes = new ArrayList<>();
        List<List<double[]>> prices = new ArrayList<>();
        int first = 0;
        for (Candidates candidates : fitted) {
            boolean plausible = plausibleClasses.contains(candidates.model());
            double[] inside =
                    Weights.pruned(Weights.normalised(logWeights(candidates).toArray()));
            double[] own = Arrays.copyOfRange(evidence, first, first + inside.length);
            List<double[]> priced = new ArrayList<>();
            classes.add(new WeightedClass(
                    candidates.model(),
                    -2 * candidates.best().logLikelihood() + penalty.applyAsDouble(candidates),
                    Math.min(
                            0,
                            Weights.logSum(Arrays.copyOfRange(logs, first, first + inside.length))
                                    - Weights.logSum(logs)),
                    plausible,
                    survivors(
                            candidates,
                            own,
                            MathArrays.scale(plausible ? 1.0 / plausibleClasses.size() : 0, inside),
                            benchmark,
                            priced)));
            prices.add(priced);
            first += inside.length;
        }
        return new ModelSet(
                classes,
                new Reweighting(classes, prices, benchmark, settings).all(),
                QuoteRisk.all(classes, prices, benchmark, settings.tail()));
    }

    /** Adds to {@code priced} the benchmark prices of the best fit, then of each survivor. */
    private static List<Cluster> survivors(
            Candidates candidates, double[] evidence, double[] plausible, Benchmark benchmark, List<double[]> priced) {

        priced.add(benchmark.prices(candidates.clusters().get(0).centre().model()));
        List<Cluster> clusters = new ArrayList<>();
        int next = 0;
        for (Candidates.Cluster cluster : candidates.clusters()) {
            int first = next;
            int[] kept = IntStream.range(0, cluster.draws().size())
                    .filter(i -> evidence[first + i] + plausible[first + i] > 0)
                    .toArray();
            List<double[]> prices = Parallel.map(
                    kept.length,
                    i -> benchmark.prices(cluster.draws().get(kept[i]).state().model()));
            clusters.add(new Cluster(
                    cluster.fit(),
                    cluster.centre(),
                    IntStream.range(0, kept.length)
                            .mapToObj(i -> new Member(
                                    cluster.draws().get(kept[i]).state(),
                                    evidence[first + kept[i]],
                                    plausible[first + kept[i]],
                                    benchmark.rmse(prices.get(i)) * Math.sqrt(benchmark.size()),
                                    benchmark.insideSpread(prices.get(i)) == 1))
                            .toList()));
            priced.addAll(prices);
            next += cluster.draws().size();
        }
        return clusters;
    }

    public double effectiveModels(ToDoubleFunction<Member> weight) {
        return Weights.effective(classes.stream()
                .flatMap(WeightedClass::members)
                .mapToDouble(weight)
                .toArray());
    }

    private static DoubleStream logWeights(Candidates candidates) {
        return candidates.clusters().stream()
                .flatMap(cluster -> cluster.draws().stream())
                .mapToDouble(Candidates.Draw::logWeight);
    }
}
