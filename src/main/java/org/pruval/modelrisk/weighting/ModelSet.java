package org.pruval.modelrisk.weighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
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
     * @param criterion at the best fit; null if the class has no likelihood
     * @param logWeight the logarithm of its weight by the evidence, before pruning
     */
    public record WeightedClass(
            String model,
            @Nullable Double criterion,
            double logWeight,
            Plausibility plausibility,
            List<Cluster> clusters) {
        public boolean plausible() {
            return plausibility.share() > 0;
        }

        public Fit best() {
            return clusters.get(0).fit();
        }

        public Model bestModel() {
            return clusters.get(0).centre().model();
        }

        /** The state that its members are measured from. */
        public ModelState pivot() {
            return clusters.stream()
                    .filter(cluster -> !cluster.members().isEmpty())
                    .findFirst()
                    .map(cluster -> cluster.centre().pivot())
                    .orElse(clusters.get(0).centre());
        }

        public double weight() {
            return FastMath.exp(logWeight);
        }

        /** The members' weights inside the class. */
        public double[] inside() {
            return Weights.summingToOne(members()
                    .mapToDouble(plausible() ? Member::plausible : Member::evidence)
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
        List<List<double[]>> prices = new ArrayList<>();
        List<WeightedClass> classes = classes(calibrations, benchmark, benchmark, settings, prices);
        return classes.isEmpty()
                ? new ModelSet(List.of(), List.of(), List.of())
                : new ModelSet(
                        classes,
                        new Reweighting(classes, prices, benchmark, settings).all(),
                        QuoteRisk.all(classes, prices, benchmark, settings.tail()));
    }

    /**
     * Empty if none can carry weight.
     *
     * @param benchmark what they were fitted to
     * @param prices receives, by class, the prices of {@code priced} under its best fit and then under each member
     */
    static List<WeightedClass> classes(
            List<Candidates> calibrations,
            Benchmark benchmark,
            Benchmark priced,
            ModelRiskSettings settings,
            List<List<double[]>> prices) {
        List<Candidates> fitted = calibrations.stream()
                .filter(candidates -> candidates.failure() == null)
                .toList();
        List<Plausibility> plausibilities = Plausibility.of(
                fitted.stream()
                        .map(each -> new Plausibility.Standing(
                                each.model(), each.best().rmse(), each.repricing()))
                        .toList(),
                benchmark.spot(),
                settings);
        if (plausibilities.stream().allMatch(each -> each.share() == 0)) {
            return List.of();
        }
        ToDoubleFunction<Candidates> penalty =
                candidates -> settings.criterion().penalty(candidates.best(), benchmark);
        boolean anyEvidence = fitted.stream().anyMatch(each -> hasEvidence(each.model(), settings));
        double[] logs = IntStream.range(0, fitted.size())
                .boxed()
                .flatMapToDouble(c -> {
                    Candidates each = fitted.get(c);
                    double share = plausibilities.get(c).share();
                    // Where no class has evidence, the plausible weights stand in for it.
                    double shift = hasEvidence(each.model(), settings)
                            ? -penalty.applyAsDouble(each) / 2
                            : anyEvidence || share == 0
                                    ? NO_WEIGHT
                                    : FastMath.log(share)
                                            - Weights.logSum(logWeights(each).toArray());
                    return logWeights(each).map(log -> log + shift);
                })
                .toArray();
        double[] evidence = Weights.pruned(Weights.normalised(logs));

        List<WeightedClass> classes = new ArrayList<>();
        int first = 0;
        for (Candidates candidates : fitted) {
            Plausibility plausibility = plausibilities.get(classes.size());
            double[] inside =
                    Weights.pruned(Weights.normalised(logWeights(candidates).toArray()));
            double[] own = Arrays.copyOfRange(evidence, first, first + inside.length);
            List<double[]> ofClass = new ArrayList<>();
            classes.add(new WeightedClass(
                    candidates.model(),
                    ModelFamilies.hasLikelihood(candidates.model())
                            ? -2 * candidates.best().logLikelihood() + penalty.applyAsDouble(candidates)
                            : null,
                    Math.min(
                            0,
                            Weights.logSum(Arrays.copyOfRange(logs, first, first + inside.length))
                                    - Weights.logSum(logs)),
                    plausibility,
                    survivors(candidates, own, MathArrays.scale(plausibility.share(), inside), priced, ofClass)));
            prices.add(ofClass);
            first += inside.length;
        }
        return classes;
    }

    static boolean hasEvidence(String model, ModelRiskSettings settings) {
        return ModelFamilies.weighs(model, settings) && ModelFamilies.hasLikelihood(model);
    }

    /** Adds to {@code ofClass} the prices of {@code priced} under the best fit, then under each survivor. */
    private static List<Cluster> survivors(
            Candidates candidates, double[] evidence, double[] plausible, Benchmark priced, List<double[]> ofClass) {

        ofClass.add(priced.prices(candidates.clusters().get(0).centre().model()));
        List<Cluster> clusters = new ArrayList<>();
        int next = 0;
        for (Candidates.Cluster cluster : candidates.clusters()) {
            int first = next;
            int[] kept = IntStream.range(0, cluster.draws().size())
                    .filter(i -> evidence[first + i] + plausible[first + i] > 0)
                    .toArray();
            List<double[]> prices = Parallel.map(
                    kept.length,
                    i -> priced.prices(cluster.draws().get(kept[i]).state().model()));
            clusters.add(new Cluster(
                    cluster.fit(),
                    cluster.centre(),
                    IntStream.range(0, kept.length)
                            .mapToObj(i -> new Member(
                                    cluster.draws().get(kept[i]).state(),
                                    evidence[first + kept[i]],
                                    plausible[first + kept[i]],
                                    priced.rmse(prices.get(i)) * Math.sqrt(priced.size()),
                                    priced.insideSpread(prices.get(i)) == 1))
                            .toList()));
            ofClass.addAll(prices);
            next += cluster.draws().size();
        }
        return clusters;
    }

    /** It must have been fitted. */
    public WeightedClass named(String className) {
        return classes.stream()
                .filter(each -> each.model().equals(className))
                .findFirst()
                .orElseThrow();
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
