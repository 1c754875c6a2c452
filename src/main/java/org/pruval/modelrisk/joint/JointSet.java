package org.pruval.modelrisk.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.modelrisk.SimulationSettings;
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

    /** So many of them differ in their models where each must be simulated; the others repeat those, at other places in the ranges. */
    private static final int SIMULATED = 32;

    /** In a class that weighs less for an underlying, the members' weights show the pruning and not the likelihood. */
    private static final double UNPRUNED = 50 * Weights.PRUNED;

    final int distinct;
    private final ToDoubleBiFunction<String, Integer> fades;

    final List<Marginal> marginals;

    /** The classes that have members for every underlying. */
    final List<String> weighted;

    private final List<String> classNames;
    private final List<Member> members = new ArrayList<>();
    private final double[] evidence;
    private final double[] plausible;
    private final List<Alternative> alternatives;

    /**
     * It must {@link #exists exist}.
     *
     * @param fades by class and distinct member: the share of its weight that it keeps
     */
    public JointSet(List<Marginal> marginals, int distinct, ToDoubleBiFunction<String, Integer> fades) {
        this.marginals = marginals;
        this.distinct = distinct;
        this.fades = fades;
        classNames = fittedToAll(marginals);
        weighted = withMembers(marginals);
        weighted.forEach(this::addMembers);
        plausible = combined(each -> weights(each, ModelSet.Member::plausible), true);
        double[] byEvidence = combined(each -> weights(each, ModelSet.Member::evidence), false);
        evidence = byEvidence.length == 0 ? plausible : byEvidence;
        alternatives = IntStream.range(0, marginals.get(0).set.alternatives().size())
                .mapToObj(this::alternative)
                .toList();
    }

    /** For a basket. */
    public static int distinctFor(SimulationSettings simulation) {
        return simulation.method() == SimulationSettings.Method.BRUTE_FORCE ? SIZE : SIMULATED;
    }

    static List<String> withMembers(List<Marginal> marginals) {
        return fittedToAll(marginals).stream()
                .filter(name ->
                        marginals.stream().noneMatch(each -> each.members(name).isEmpty()))
                .toList();
    }

    /** In the run's order. */
    static List<String> fittedToAll(List<Marginal> marginals) {
        return marginals.get(0).set.classes().stream()
                .map(ModelSet.WeightedClass::model)
                .filter(name -> marginals.stream()
                        .allMatch(marginal -> marginal.set.classes().stream()
                                .anyMatch(each -> each.model().equals(name))))
                .toList();
    }

    /** Whether some class is plausible for all of them, and keeps some weight. */
    public static boolean exists(List<Marginal> marginals, int distinct, ToDoubleBiFunction<String, Integer> fades) {
        return withMembers(marginals).stream()
                .anyMatch(name -> marginals.stream()
                                .allMatch(each -> each.set.named(name).plausible())
                        && IntStream.range(0, distinct).anyMatch(member -> fades.applyAsDouble(name, member) > 0));
    }

    private static double[] weights(Marginal marginal, ToDoubleFunction<ModelSet.Member> weight) {
        return marginal.set.classes().stream()
                .flatMap(ModelSet.WeightedClass::members)
                .mapToDouble(weight)
                .toArray();
    }

    /** A distance is in shares of the spot. */
    private void addMembers(String className) {
        List<List<ModelSet.Member>> own =
                marginals.stream().map(each -> each.members(className)).toList();
        for (int j = 0; j < SIZE; j++) {
            double squares = 0;
            boolean inside = true;
            for (int leg = 0; leg < own.size(); leg++) {
                Marginal marginal = marginals.get(leg);
                ModelSet.Member member = own.get(leg).get(marginal.picks(className, distinct)[j % distinct]);
                squares += FastMath.pow(member.distance() / marginal.unit(), 2);
                inside &= member.inside();
            }
            boolean counts = fades.applyAsDouble(className, j % distinct) > 0;
            members.add(
                    new Member(className, counts ? Math.sqrt(squares) : Double.POSITIVE_INFINITY, inside && counts));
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
                double[] drawnBy = marginal.set.named(name).inside();
                double[] own =
                        Arrays.copyOfRange(given.get(leg), marginal.first(name), marginal.first(name) + drawnBy.length);
                totals[leg] = StatUtils.sum(own);
                int[] picks = marginal.picks(name, distinct);
                for (int j = 0; j < SIZE && totals[leg] > UNPRUNED; j++) {
                    inside[j] *= own[picks[j % distinct]] / totals[leg] / drawnBy[picks[j % distinct]];
                }
            }
            double sum = StatUtils.sum(inside);
            double weight =
                    geometric ? FastMath.pow(StatUtils.product(totals), 1.0 / totals.length) : StatUtils.mean(totals);
            for (int j = 0; j < SIZE && sum > 0; j++) {
                all[c * SIZE + j] = weight * inside[j] / sum * fades.applyAsDouble(name, j % distinct);
            }
        }
        return StatUtils.sum(all) > 0 ? Weights.summingToOne(all) : new double[0];
    }

    /** A vector of values, from the value of each class's numbered member and of its best fit. */
    final double[] laidOut(Function<String, IntToDoubleFunction> ofMembers, ToDoubleFunction<String> ofBestFit) {
        return DoubleStream.concat(
                        weighted.stream()
                                .flatMapToDouble(
                                        name -> IntStream.range(0, SIZE).mapToDouble(ofMembers.apply(name))),
                        classNames.stream().mapToDouble(ofBestFit))
                .toArray();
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
