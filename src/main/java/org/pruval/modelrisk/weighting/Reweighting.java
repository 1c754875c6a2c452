package org.pruval.modelrisk.weighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.base.Names;
import org.pruval.base.Parallel;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Likelihood;
import org.pruval.calibration.Noise;
import org.pruval.modelrisk.Criterion;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.Weights;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.weighting.Alternative.Kind;
import org.pruval.modelrisk.weighting.ModelSet.Member;
import org.pruval.modelrisk.weighting.ModelSet.WeightedClass;

/**
 * Weighs a set's members under other settings. Another criterion, or a class left out, changes only the classes' shares.
 * Another likelihood multiplies each member's weight by the ratio of the two, which is sound while many keep some.
 */
final class Reweighting {
    private final List<WeightedClass> classes;
    private final Benchmark benchmark;
    private final ModelRiskSettings settings;
    /** By class: its best fit's benchmark prices, then its members'. */
    private final List<List<double[]>> prices;
    /** By class and member: the weight inside the class. */
    private final List<double[]> inside;

    Reweighting(
            List<WeightedClass> classes, List<List<double[]>> prices, Benchmark benchmark, ModelRiskSettings settings) {
        this.classes = classes;
        this.prices = prices;
        this.benchmark = benchmark;
        this.settings = settings;
        this.inside = classes.stream().map(WeightedClass::inside).toList();
    }

    /** The same list for every underlying of a run. */
    List<Alternative> all() {
        List<Alternative> all = new ArrayList<>();
        Arrays.stream(Likelihood.values())
                .filter(other -> other != Likelihood.INSIDE_SPREAD || other == settings.likelihood())
                .forEach(other -> all.add(under(other)));
        Arrays.stream(Criterion.values()).forEach(other -> all.add(under(other)));
        if (settings.models().size() > 1) {
            settings.models().forEach(model -> all.add(without(model)));
        }
        return all;
    }

    private Alternative under(Likelihood other) {
        Likelihood own = settings.likelihoodInUse();
        if (other == own) {
            return unchanged(Kind.LIKELIHOOD, Names.of(other));
        }
        if (other.needsSpreads() && !benchmark.hasSpreads()) {
            return impossible(Kind.LIKELIHOOD, Names.of(other), "it needs bids and asks");
        }
        Noise before = own.on(benchmark);
        Noise after = other.on(benchmark);
        double[] logs = new double[classes.size()];
        List<double[]> shares = new ArrayList<>();
        for (int c = 0; c < logs.length; c++) {
            if (!ModelFamilies.hasLikelihood(classes.get(c).model())) {
                logs[c] = classes.get(c).logWeight();
                shares.add(inside.get(c));
                continue;
            }
            List<double[]> priced = prices.get(c);
            double[] old = priced.stream()
                    .mapToDouble(before.around(priced.get(0))::logLikelihood)
                    .toArray();
            Noise settled = after.around(priced.get(0));
            double[] changed = Parallel.map(priced.size(), i -> settled.logLikelihood(priced.get(i))).stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            double[] weights = inside.get(c);
            double[] moved = IntStream.range(0, weights.length)
                    .mapToDouble(i -> FastMath.log(weights[i]) + changed[i + 1] - old[i + 1])
                    .toArray();
            // The class's likelihood is the mean over the box, or else the best that any of its models reaches.
            logs[c] = classes.get(c).logWeight()
                    + (settings.sampler() == Sampler.BOX && moved.length > 0
                            ? Weights.logSum(moved)
                            : StatUtils.max(changed) - old[0]);
            shares.add(moved.length == 0 ? moved : Weights.normalised(moved));
        }
        return combine(Kind.LIKELIHOOD, Names.of(other), logs, shares, ownShares());
    }

    private Alternative under(Criterion other) {
        ToDoubleFunction<WeightedClass> change = each ->
                (settings.criterion().penalty(each.best(), benchmark) - other.penalty(each.best(), benchmark)) / 2;
        return other == settings.criterion()
                ? unchanged(Kind.CRITERION, Names.of(other))
                : combine(
                        Kind.CRITERION,
                        Names.of(other),
                        classes.stream()
                                .mapToDouble(each -> each.logWeight() + change.applyAsDouble(each))
                                .toArray(),
                        inside,
                        ownShares());
    }

    private double[] ownShares() {
        return classes.stream().mapToDouble(each -> each.plausibility().share()).toArray();
    }

    private Alternative without(String model) {
        List<WeightedClass> others =
                classes.stream().filter(each -> !each.model().equals(model)).toList();
        Iterator<Plausibility> judged = Plausibility.of(
                        others.stream()
                                .map(each -> each.plausibility().standing())
                                .toList(),
                        benchmark.spot(),
                        settings)
                .iterator();
        double[] shares = new double[classes.size()];
        Arrays.setAll(
                shares,
                c -> classes.get(c).model().equals(model) ? 0 : judged.next().share());
        if (StatUtils.sum(shares) == 0) {
            return impossible(Kind.WITHOUT_CLASS, model, "no other class carries weight");
        }
        if (Arrays.equals(shares, ownShares())
                && classes.stream()
                        .allMatch(each -> !each.model().equals(model)
                                || each.members().findAny().isEmpty())) {
            return unchanged(Kind.WITHOUT_CLASS, model);
        }
        double[] logs = others.stream().anyMatch(each -> ModelSet.hasEvidence(each.model(), settings))
                ? classes.stream()
                        .mapToDouble(each -> each.model().equals(model) ? Double.NEGATIVE_INFINITY : each.logWeight())
                        .toArray()
                : Arrays.stream(shares).map(FastMath::log).toArray();
        return combine(Kind.WITHOUT_CLASS, model, logs, inside, shares);
    }

    private Alternative combine(
            Kind kind, String choice, double[] classLogs, List<double[]> shares, double[] byPlausibility) {
        double[] byEvidence = Weights.normalised(classLogs);
        Function<double[], Optional<String>> unpriced = weights -> IntStream.range(0, weights.length)
                .filter(c -> weights[c] > Weights.PRUNED && shares.get(c).length == 0)
                .mapToObj(c -> classes.get(c).model())
                .findFirst();
        UnaryOperator<double[]> spread = weights -> unpriced.apply(weights).isPresent()
                ? new double[0]
                : Weights.pruned(IntStream.range(0, weights.length)
                        .boxed()
                        .flatMapToDouble(c -> Arrays.stream(shares.get(c)).map(share -> share * weights[c]))
                        .toArray());
        double[] evidence = spread.apply(byEvidence);
        // The fair value comes from the evidence weights, so nothing can be said without them.
        return new Alternative(
                kind,
                choice,
                evidence,
                evidence.length == 0 ? evidence : spread.apply(byPlausibility),
                unpriced.apply(byEvidence)
                        .or(() -> unpriced.apply(byPlausibility))
                        .map(model -> model + " would get weight, and its models were not priced")
                        .orElse(null));
    }

    private Alternative unchanged(Kind kind, String choice) {
        List<Member> members = classes.stream().flatMap(WeightedClass::members).toList();
        return new Alternative(
                kind,
                choice,
                members.stream().mapToDouble(Member::evidence).toArray(),
                members.stream().mapToDouble(Member::plausible).toArray(),
                null);
    }

    private static Alternative impossible(Kind kind, String choice, String remark) {
        return new Alternative(kind, choice, new double[0], new double[0], remark);
    }
}
