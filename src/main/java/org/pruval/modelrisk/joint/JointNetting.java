package org.pruval.modelrisk.joint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.pricing.Estimate;

/** Nets exposures that span several underlyings, model by model in their joint set. */
public final class JointNetting {
    /** An exposure's positions on one underlying or basket. */
    public record Side(JointPart part, Valuation sum) {}

    private final ModelRiskSettings settings;
    private final SimulationSettings.ErrorTarget target;
    private final Map<List<JointPart>, JointSet> sets = new HashMap<>();

    public JointNetting(ModelRiskSettings settings, SimulationSettings.ErrorTarget target) {
        this.settings = settings;
        this.target = target;
    }

    /** Empty if no class is plausible for all their underlyings. */
    public Optional<Measures> net(List<Side> sides) {
        Map<String, Marginal> byName = new TreeMap<>();
        sides.forEach(side -> side.part().marginals().forEach(marginal -> byName.putIfAbsent(marginal.name, marginal)));
        List<Marginal> marginals = List.copyOf(byName.values());
        List<JointPart> parts = sides.stream().map(Side::part).toList();
        int distinct = parts.stream().mapToInt(JointPart::distinct).min().orElseThrow();
        ToDoubleBiFunction<String, Integer> fades = (className, member) -> parts.stream()
                .mapToDouble(part -> part.fade(className, member))
                .min()
                .orElseThrow();
        if (!JointSet.exists(marginals, distinct, fades)) {
            return Optional.empty();
        }
        JointSet set = sets.computeIfAbsent(parts, key -> new JointSet(marginals, distinct, fades));
        return sides.stream()
                .map(side -> lifted(side, set))
                .reduce(Valuation::plus)
                .map(new RiskCalculator(set, 1, settings, target)::exposure);
    }

    /** The sides' random numbers are independent, so their errors may be added batch by batch. */
    private static Valuation lifted(Side side, JointSet set) {
        JointPart part = side.part();
        Valuation sum = side.sum();
        double[] values = part.lift(set, sum.values());
        int errors = sum.errors().isEmpty() ? 0 : 2 * Estimate.BATCHES;
        return new Valuation(
                values,
                sum.fair(),
                sum.marked().length == 0 ? sum.marked() : part.lift(set, sum.marked()),
                sum.reserve(),
                sum.units() * part.unit(),
                new double[0],
                IntStream.range(0, errors)
                        .mapToObj(i -> i < sum.errors().size()
                                ? part.lift(
                                        set, part.models().expand(sum.errors().get(i)))
                                : new double[values.length])
                        .toList(),
                Arrays.copyOf(sum.fairErrors(), errors),
                sum.bookingModels());
    }
}
