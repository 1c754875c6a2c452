package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.pricing.Estimate;
import org.pruval.pricing.Simulation;

/**
 * Doubles each product's paths, under the classes at fault, until its positions and its exposure meet the error target. All products that wait for
 * the same paths share one simulation. What a product gets depends on its own slice alone, so sharding changes
 * nothing.
 */
final class Refinement {
    private static final Map<Panel, Integer> FIRST_PATHS = Map.of(
            Panel.ANCHORS,
            16 * Simulation.BLOCK,
            Panel.BYSTANDERS,
            8 * Simulation.BLOCK,
            Panel.DESIGNS,
            Simulation.BLOCK);
    private static final int MOST_DOUBLINGS = 6;

    /** Drawing a path costs as much as several hundred payoffs, so this many products may see it before they ask for it. */
    private static final int MOST_AHEAD = 200;

    /** The next paths of one panel. */
    private record Round(int doublings, Panel panel) {
        static final Comparator<Round> CHEAPEST =
                Comparator.comparingInt(Round::doublings).thenComparing(Round::panel);
    }

    private final Ensemble ensemble;
    private final RiskCalculator calculator;
    private final Curve curve;
    private final long seed;
    private final @Nullable Integer fixedPaths;
    private final Map<List<Object>, Simulation> simulations = new HashMap<>();
    private final Map<SimulatedProduct, String> failures = new LinkedHashMap<>();

    Refinement(Ensemble ensemble, RiskCalculator calculator, Curve curve, long seed, @Nullable Integer fixedPaths) {
        this.ensemble = ensemble;
        this.calculator = calculator;
        this.curve = curve;
        this.seed = seed;
        this.fixedPaths = fixedPaths;
    }

    /** Returns the products that could not be simulated, with the reason, and takes them out of their nettings. */
    Map<SimulatedProduct, String> run(Collection<NettingSet> nettings, Consumer<String> progress) {
        exotics(nettings).forEach(exotic -> exotic.wanted.addAll(ensemble.groups()));
        while (true) {
            Round round = exotics(nettings)
                    .flatMap(exotic -> exotic.wanted.stream().map(group -> next(exotic, group)))
                    .min(Round.CHEAPEST)
                    .orElse(null);
            if (round == null) {
                return failures;
            }
            Predicate<SimulatedProduct> waiting = exotic -> !due(exotic, round).isEmpty();
            List<NettingSet> served = nettings.stream()
                    .filter(netting -> netting.exotics.values().stream().anyMatch(waiting))
                    .toList();
            List<SimulatedProduct> due = exotics(served).filter(waiting).toList();
            progress.accept(Text.format(
                    "%s, %s, %,d paths",
                    Text.count(due.size(), "product"),
                    Text.count(
                            due.stream()
                                    .flatMapToInt(exotic -> Arrays.stream(models(exotic, round)))
                                    .distinct()
                                    .count(),
                            "model"),
                    paths(round)));
            due.stream()
                    .collect(Collectors.groupingBy(exotic -> exotic.grid, LinkedHashMap::new, Collectors.toList()))
                    .forEach((grid, onGrid) -> simulate(round, grid, onGrid, likely(nettings, round.panel(), grid)));
            if (round.equals(new Round(0, Panel.DESIGNS))) {
                StaticHedge.attach(due, ensemble, curve);
            }
            for (NettingSet netting : served) {
                netting.exotics.values().removeIf(failures::containsKey);
                if (fixedPaths == null
                        && netting.exotics.values().stream().allMatch(exotic -> exotic.wanted.isEmpty())) {
                    judge(netting);
                }
            }
        }
    }

    private List<SimulatedModels.Group> due(SimulatedProduct exotic, Round round) {
        return exotic.wanted.stream()
                .filter(group -> next(exotic, group).equals(round))
                .toList();
    }

    private int[] models(SimulatedProduct exotic, Round round) {
        return due(exotic, round).stream()
                .flatMap(group -> ensemble.places(group).stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Those that are not done, and have needed most paths so far. */
    private static List<Estimate> likely(Collection<NettingSet> nettings, Panel panel, TimeGrid grid) {
        return exotics(nettings)
                .filter(exotic -> exotic.grid.equals(grid)
                        && !(exotic.judged && exotic.wanted.isEmpty())
                        && exotic.estimates.containsKey(panel))
                .sorted(Comparator.comparingInt((SimulatedProduct exotic) -> -exotic.paths()))
                .limit(MOST_AHEAD)
                .map(exotic -> requireNonNull(exotic.estimates.get(panel)))
                .toList();
    }

    private void simulate(Round round, TimeGrid grid, List<SimulatedProduct> exotics, List<Estimate> likely) {
        Panel panel = round.panel();
        try {
            Simulation simulation = simulations.computeIfAbsent(
                    List.of(grid, panel),
                    key -> new Simulation(ensemble.panel(panel), grid, curve, seed, panel == Panel.DESIGNS));
            List<Estimate> estimates = round.doublings() == 0
                    ? simulation.prepare(
                            exotics.stream().map(exotic -> exotic.payoff).toList())
                    : exotics.stream()
                            .map(exotic -> requireNonNull(exotic.estimates.get(panel)))
                            .toList();
            List<List<SimulatedModels.Group>> served =
                    exotics.stream().map(exotic -> due(exotic, round)).toList();
            simulation.extend(
                    estimates,
                    exotics.stream().map(exotic -> models(exotic, round)).toList(),
                    paths(round),
                    likely);
            for (int i = 0; i < exotics.size(); i++) {
                exotics.get(i).estimates.put(panel, estimates.get(i));
                served.get(i).forEach(exotics.get(i).wanted::remove);
                exotics.get(i).judged = false;
            }
        } catch (NumericalException failure) {
            if (exotics.size() == 1 || round.doublings() > 0) {
                exotics.forEach(exotic -> failures.put(exotic, failure.reason()));
            } else {
                // One product's expiry may be at fault: do not let it take the others with it.
                simulate(round, grid, exotics.subList(0, exotics.size() / 2), likely);
                simulate(round, grid, exotics.subList(exotics.size() / 2, exotics.size()), likely);
            }
        }
    }

    private void judge(NettingSet netting) {
        List<SimulatedProduct> fresh = netting.exotics.values().stream()
                .filter(exotic -> !exotic.judged)
                .toList();
        Parallel.forEach(fresh.size(), i -> {
            SimulatedProduct exotic = fresh.get(i);
            exotic.valuations(ensemble, exotic.unlike())
                    .forEach(valuation ->
                            exotic.wanted.addAll(lacking(valuation, group -> exotic.paths(ensemble, group))));
            exotic.judged = true;
        });
        // The products with the fewest paths catch up first: hedges cancel only on the same paths.
        ToIntFunction<SimulatedModels.Group> fewest = group -> netting.exotics.values().stream()
                .mapToInt(exotic -> exotic.paths(ensemble, group))
                .min()
                .orElse(0);
        for (SimulatedModels.Group group : lacking(netting.total(ensemble), fewest)) {
            int paths = fewest.applyAsInt(group);
            netting.exotics.values().stream()
                    .filter(exotic -> exotic.paths(ensemble, group) == paths)
                    .forEach(exotic -> exotic.wanted.add(group));
        }
    }

    private List<SimulatedModels.Group> lacking(Valuation valuation, ToIntFunction<SimulatedModels.Group> paths) {
        return new PathAllocation(ensemble, calculator)
                .lacking(valuation, paths, panel -> paths(new Round(MOST_DOUBLINGS, panel)));
    }

    private Round next(SimulatedProduct exotic, SimulatedModels.Group group) {
        return new Round(
                Integer.SIZE
                        - Integer.numberOfLeadingZeros(
                                exotic.paths(ensemble, group) / paths(new Round(0, group.panel()))),
                group.panel());
    }

    private int paths(Round round) {
        if (fixedPaths != null) {
            return round.panel() == Panel.DESIGNS ? fixedPaths / SimulationSettings.DESIGN_SHARE : fixedPaths;
        }
        return requireNonNull(FIRST_PATHS.get(round.panel())) << round.doublings();
    }

    private static Stream<SimulatedProduct> exotics(Collection<NettingSet> nettings) {
        return nettings.stream().flatMap(netting -> netting.exotics.values().stream());
    }
}
