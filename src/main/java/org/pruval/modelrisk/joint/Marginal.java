package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Lazy;
import org.pruval.market.Market;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weights;
import org.pruval.modelrisk.book.Ensemble;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.weighting.ModelSet;

/** One underlying's model set, and the members that it gives to a joint one. */
public final class Marginal implements JointPart {
    final String name;
    final Market market;
    final ModelSet set;

    private final Map<String, int[]> picks = new HashMap<>();
    private final Map<String, Integer> firsts = new HashMap<>();

    /** It prices the benchmark under every member. */
    private final Lazy<Ensemble> ensemble;

    public Marginal(String name, Market market, ModelSet set, SimulationSettings simulation) {
        this.name = name;
        this.market = market;
        this.set = set;
        ensemble = new Lazy<>(() -> Ensemble.of(set, market, simulation));
        int first = 0;
        for (ModelSet.WeightedClass each : set.classes()) {
            int count = (int) each.members().count();
            if (count > 0) {
                picks.put(each.model(), resampled(each, first));
            }
            firsts.put(each.model(), first);
            first += count;
        }
    }

    /**
     * Systematic resampling of the class. Posteriors rest on each underlying's own quotes, so they are paired at random. A
     * surface's members stand for judgements, of the mixing and of what lies beyond the quotes, so all underlyings take the same.
     */
    private int[] resampled(ModelSet.WeightedClass weighted, int first) {
        double[] shares = Weights.resampled(weighted.inside(), JointSet.SIZE);
        int[] chosen = IntStream.range(0, shares.length)
                .flatMap(i -> IntStream.generate(() -> first + i).limit(Math.round(shares[i] * JointSet.SIZE)))
                .toArray();
        if (ModelFamilies.hasLikelihood(weighted.model())) {
            MathArrays.shuffle(chosen, new Well19937c(name.hashCode()));
        }
        return chosen;
    }

    /** The places of a class's joint members in this underlying's vector of values; null if it has none. */
    int @Nullable [] picks(String className) {
        return picks.get(className);
    }

    /** A class's part of a vector that has a number for each member. */
    double[] ofClass(String className, double[] byMember) {
        int first = first(className);
        return Arrays.copyOfRange(
                byMember, first, first + (int) named(className).members().count());
    }

    int first(String className) {
        return requireNonNull(firsts.get(className));
    }

    ModelSet.WeightedClass named(String className) {
        return set.named(className);
    }

    @Override
    public List<Marginal> marginals() {
        return List.of(this);
    }

    @Override
    public Ensemble models() {
        return ensemble.get();
    }

    @Override
    public double unit() {
        return market.curve().spot();
    }

    @Override
    public double[] lift(JointSet target, double[] values) {
        return target.laidOut(
                (className, member) -> values[requireNonNull(picks(className))[member]],
                className -> values[models().bestFit(className)]);
    }
}
