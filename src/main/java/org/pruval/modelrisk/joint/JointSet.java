package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.Weights;
import org.pruval.modelrisk.book.WeightedModels;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.modelrisk.weighting.ModelSet.Member;

/**
 * The models of several underlyings together. A member gives them all the same class, and each one of its own members of
 * that class. Which one does not depend on the other underlyings, so values from smaller sets can be laid side by side here.
 * A simulated vector is itself a vector of values.
 */
public class JointSet implements WeightedModels {
    /** The members of each class. */
    static final int SIZE = 512;

    final List<Marginal> marginals;

    /** The classes that have members for every underlying. */
    final List<String> weighted;

    private final List<String> classNames;
    private final List<Member> members = new ArrayList<>();
    private final double[] evidence;
    private final double[] plausible;
    private final List<Alternative> alternatives;

    /** It must {@link #exists exist}. */
    public JointSet(List<Marginal> marginals) {
        this.marginals = marginals;
        classNames = fittedToAll(marginals.stream().map(each -> each.set).toList());
        weighted = classNames.stream()
                .filter(name -> marginals.stream().allMatch(each -> each.picks(name) != null))
                .toList();
        weighted.forEach(this::addMembers);
        plausible = combined(each -> weights(each, ModelSet.Member::plausible), true);
        double[] byEvidence = combined(each -> weights(each, ModelSet.Member::evidence), false);
        evidence = byEvidence.length == 0 ? plausible : byEvidence;
        alternatives = IntStream.range(0, marginals.get(0).set.alternatives().size())
                .mapToObj(this::alternative)
                .toList();
    }

    /** In the run's order. */
    public static List<String> fittedToAll(List<ModelSet> sets) {
        return sets.get(0).classes().stream()
                .map(ModelSet.WeightedClass::model)
                .filter(name -> sets.stream()
                        .allMatch(set -> set.classes().stream()
                                .anyMatch(each -> each.model().equals(name))))
                .toList();
    }

    /** Whether some class is plausible for all of them. */
    public static boolean exists(List<Marginal> marginals) {
        return fittedToAll(marginals.stream().map(each -> each.set).toList()).stream()
                .anyMatch(name ->
                        marginals.stream().allMatch(each -> each.named(name).plausible()));
    }

    private static double[] weights(Marginal marginal, ToDoubleFunction<ModelSet.Member> weight) {
        return marginal.set.classes().stream()
                .flatMap(ModelSet.WeightedClass::members)
                .mapToDouble(weight)
                .toArray();
    }

    /** A distance is in shares of the spot. */
    private void addMembers(String className) {
        List<List<ModelSet.Member>> own = marginals.stream()
                .map(each -> each.named(className).members().toList())
                .toList();
        for (int j = 0; j < SIZE; j++) {
            double squares = 0;
            boolean inside = true;
            for (int leg = 0; leg < own.size(); leg++) {
                Marginal marginal = marginals.get(leg);
                ModelSet.Member member =
                        own.get(leg).get(requireNonNull(marginal.picks(className))[j] - marginal.first(className));
                squares += FastMath.pow(member.distance() / marginal.unit(), 2);
                inside &= member.inside();
            }
            members.add(new Member(className, Math.sqrt(squares), inside));
        }
    }

    private Alternative alternative(int index) {
        Function<Marginal, Alternative> of = each -> each.set.alternatives().get(index);
        double[] byEvidence = combined(each -> of.apply(each).evidence(), false);
        double[] byPlausibility = byEvidence.length == 0
                ? byEvidence
                : combined(each -> of.apply(each).plausible(), true);
        Alternative first = of.apply(marginals.get(0));
        return new Alternative(
                first.kind(),
                first.choice(),
                byEvidence,
                byPlausibility,
                marginals.stream()
                        .map(each -> of.apply(each).remark())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(
                                byPlausibility.length == 0
                                        ? "no class would carry weight for all the underlyings of a basket"
                                        : null));
    }

    /**
     * A class weighs the mean of its weights for the underlyings. Empty if none has any.
     *
     * @param geometric that mean, so that a class fades here as it does for any one of them
     */
    private double[] combined(Function<Marginal, double[]> weightsOf, boolean geometric) {
        List<double[]> given = marginals.stream().map(weightsOf).toList();
        if (given.stream().anyMatch(each -> each.length == 0)) {
            return new double[0];
        }
        double[] all = new double[members.size()];
        for (int c = 0; c < weighted.size(); c++) {
            String name = weighted.get(c);
            double[] totals = new double[given.size()];
            double[] inside = new double[SIZE];
            Arrays.fill(inside, 1);
            for (int leg = 0; leg < totals.length; leg++) {
                Marginal marginal = marginals.get(leg);
                double[] own = marginal.ofClass(name, given.get(leg));
                totals[leg] = StatUtils.sum(own);
                double[] drawnBy = marginal.named(name).inside();
                int[] picks = requireNonNull(marginal.picks(name));
                int first = marginal.first(name);
                for (int j = 0; j < SIZE && totals[leg] > 0; j++) {
                    inside[j] *= own[picks[j] - first] / totals[leg] / drawnBy[picks[j] - first];
                }
            }
            double sum = StatUtils.sum(inside);
            double weight =
                    geometric ? FastMath.pow(StatUtils.product(totals), 1.0 / totals.length) : StatUtils.mean(totals);
            System.arraycopy(MathArrays.scale(sum == 0 ? 0 : weight / sum, inside), 0, all, c * SIZE, SIZE);
        }
        return StatUtils.sum(all) > 0 ? Weights.summingToOne(all) : new double[0];
    }

    /** A vector of values, from the value of each class's numbered member and of its best fit. */
    final double[] laidOut(ToDoubleBiFunction<String, Integer> ofMember, ToDoubleFunction<String> ofBestFit) {
        double[] values = new double[members.size() + classNames.size()];
        Arrays.setAll(
                values,
                i -> i < members.size()
                        ? ofMember.applyAsDouble(weighted.get(i / SIZE), i % SIZE)
                        : ofBestFit.applyAsDouble(classNames.get(i - members.size())));
        return values;
    }

    public final double weightOf(String className, Weighting weighting) {
        int c = weighted.indexOf(className);
        return c < 0 ? 0 : Math.min(1, StatUtils.sum(weights(weighting), c * SIZE, SIZE));
    }

    @Override
    public final String leadingClass() {
        return Collections.max(weighted, Comparator.comparingDouble(name -> weightOf(name, Weighting.EVIDENCE)));
    }

    @Override
    public final List<Member> members() {
        return members;
    }

    @Override
    public final List<String> classNames() {
        return classNames;
    }

    @Override
    public final double[] evidence() {
        return evidence;
    }

    @Override
    public final double[] plausible() {
        return plausible;
    }

    @Override
    public final List<Alternative> alternatives() {
        return alternatives;
    }

    @Override
    public double[] expand(double[] simulated) {
        return simulated;
    }

    @Override
    public List<double[]> misses(double[] simulated, List<double[]> errors) {
        return List.of();
    }
}
