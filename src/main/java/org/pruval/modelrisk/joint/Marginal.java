package org.pruval.modelrisk.joint;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Lazy;
import org.pruval.base.NumericalException;
import org.pruval.contract.OptionType;
import org.pruval.market.Market;
import org.pruval.model.Model;
import org.pruval.model.ModelState;
import org.pruval.model.Smile;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weights;
import org.pruval.modelrisk.book.Ensemble;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.weighting.ModelSet;

/** One underlying's model set, and the members that it gives to a joint one. */
public final class Marginal implements JointPart {
    /** Members are put in order by a put of this life and moneyness: what the notes on them are short of. */
    private static final double PROBE_YEARS = 3, PROBE_STRIKE = 0.75;

    /** Where each must be simulated. They are spread evenly, and each may need a leverage function. */
    private static final int OF_A_SURFACE = 16;

    final String name;
    final Market market;
    final ModelSet set;

    /** It prices the benchmark under every member. */
    private final Lazy<Ensemble> ensemble;

    private final Map<List<Object>, int[]> picks = new ConcurrentHashMap<>();
    private final Map<ModelState, Model> models = Collections.synchronizedMap(new IdentityHashMap<>());

    public Marginal(String name, Market market, ModelSet set, SimulationSettings simulation) {
        this.name = name;
        this.market = market;
        this.set = set;
        ensemble = new Lazy<>(() -> Ensemble.of(set, market, simulation));
    }

    List<ModelSet.Member> members(String className) {
        return set.named(className).members().toList();
    }

    /** The places, in their class, of so many members that stand for it with equal weights. */
    int[] picks(String className, int count) {
        return picks.computeIfAbsent(
                List.of(className, count),
                key -> ModelFamilies.hasLikelihood(className)
                        ? stratified(className, count)
                        : last(members(className).size(), count));
    }

    /**
     * A surface's members are Sobol points, whose last ones are spread most evenly. They stand for judgements, of the mixing and
     * of what lies beyond the quotes, so all underlyings take the same.
     */
    private static int[] last(int members, int count) {
        return IntStream.range(0, count)
                .map(i -> Math.floorMod(-1 - (count < JointSet.SIZE ? i % OF_A_SURFACE : i), members))
                .toArray();
    }

    /** Even quantiles of a posterior. Each rests on its underlying's own quotes, so they are paired at random. */
    private int[] stratified(String className, int count) {
        List<ModelSet.Member> members = members(className);
        double[] shares = Weights.resampled(set.named(className).inside(), JointSet.SIZE);
        double[] probes = IntStream.range(0, shares.length)
                .mapToDouble(
                        i -> shares[i] == 0 ? 0 : probe(members.get(i).state().model()))
                .toArray();
        int[] ordered = IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> probes[i]))
                .flatMapToInt(i -> IntStream.generate(() -> i).limit(Math.round(shares[i] * JointSet.SIZE)))
                .toArray();
        int[] chosen = IntStream.range(0, count)
                .map(i -> ordered[(2 * i + 1) * ordered.length / (2 * count)])
                .toArray();
        MathArrays.shuffle(chosen, new Well19937c(name.hashCode()));
        return chosen;
    }

    private static double probe(Model model) {
        try {
            return model.smile(PROBE_YEARS, new Smile.Accuracy(1e-5, Smile.Accuracy.EXACT.mostNodes()))
                    .vanilla(OptionType.PUT, PROBE_STRIKE);
        } catch (NumericalException unpriced) {
            // Only the order is lost.
            return 0;
        }
    }

    /** One for each state, so that its simulator is made once. */
    Model model(ModelState state) {
        return models.computeIfAbsent(state, ModelState::model);
    }

    /** Where a class's members start in this underlying's vector of values. */
    int first(String className) {
        return set.classes().stream()
                .takeWhile(each -> !each.model().equals(className))
                .mapToInt(each -> (int) each.members().count())
                .sum();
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
                className -> {
                    int first = first(className);
                    int[] chosen = picks(className, target.distinct);
                    return member -> values[first + chosen[member % chosen.length]];
                },
                className -> values[models().bestFit(className)]);
    }
}
