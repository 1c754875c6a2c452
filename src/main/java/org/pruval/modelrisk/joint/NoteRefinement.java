package org.pruval.modelrisk.joint;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Panel;
import org.pruval.modelrisk.book.PathAllocation;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.book.SimulatedModels;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.notes.NoteEstimate;
import org.pruval.notes.NoteSimulation;
import org.pruval.pricing.Simulation;

/**
 * Doubles each note's paths, under the classes at fault, until its positions and its slice meet the error target. All notes that wait
 * for the same paths share one simulation. What a note gets depends on its own slice alone, so sharding changes nothing.
 */
final class NoteRefinement {
    private static final int MOST_DOUBLINGS = 5;

    /** In paths. */
    private record Round(int from, int to) {}

    private final BasketEnsemble ensemble;
    private final NoteSimulation simulation;
    private final PathAllocation allocation;
    private final @Nullable Integer fixedPaths;
    private final Map<Panel, NoteSimulation.Panel> panels = new EnumMap<>(Panel.class);

    NoteRefinement(
            BasketEnsemble ensemble,
            NoteSimulation simulation,
            RiskCalculator calculator,
            @Nullable Integer fixedPaths) {
        this.ensemble = ensemble;
        this.simulation = simulation;
        this.fixedPaths = fixedPaths;
        allocation = new PathAllocation(ensemble, calculator);
        panels.put(Panel.ANCHORS, new NoteSimulation.Panel(ensemble.anchors, 0, false));
        panels.put(Panel.DESIGNS, new NoteSimulation.Panel(ensemble.designs, 1, true));
    }

    void run(Collection<List<HeldNote>> slices, Consumer<String> progress) {
        List<HeldNote> live = slices.stream()
                .flatMap(List::stream)
                .filter(held -> held.note.fixedPayments().isEmpty())
                .toList();
        for (HeldNote held : live) {
            panels.forEach((panel, scenarios) -> held.estimates.put(panel, simulation.estimate(held.note, scenarios)));
            held.wanted.addAll(ensemble.groups());
        }
        for (List<HeldNote> due = live;
                !due.isEmpty();
                due = live.stream().filter(held -> !held.wanted.isEmpty()).toList()) {
            serve(due, progress);
            if (fixedPaths == null) {
                judge(due, slices);
            }
        }
    }

    private void serve(List<HeldNote> due, Consumer<String> progress) {
        panels.forEach((panel, scenarios) -> {
            // By place in the panel.
            Map<Round, Map<Integer, List<NoteEstimate>>> rounds =
                    new TreeMap<>(Comparator.comparingInt(Round::to).thenComparingInt(Round::from));
            for (HeldNote held : due) {
                held.wanted.stream()
                        .filter(group -> group.panel() == panel)
                        .forEach(group -> ensemble.places(group)
                                .forEach(place -> rounds.computeIfAbsent(
                                                new Round(
                                                        held.paths(ensemble, group),
                                                        Math.max(firstPaths(group), 2 * held.paths(ensemble, group))),
                                                round -> new HashMap<>())
                                        .computeIfAbsent(place, key -> new ArrayList<>())
                                        .add(held.estimate(panel))));
            }
            rounds.forEach((round, served) -> {
                int paths = round.to();
                progress.accept(Text.format(
                        "%s, %s, %,d paths",
                        Text.count(
                                served.values().stream()
                                        .flatMap(List::stream)
                                        .distinct()
                                        .count(),
                                "note"),
                        Text.count(served.size(), "model"),
                        paths));
                simulation.extend(served, scenarios, paths);
            });
        });
        due.forEach(held -> held.wanted.clear());
    }

    private void judge(List<HeldNote> served, Collection<List<HeldNote>> slices) {
        Parallel.forEach(served.size(), i -> {
            HeldNote held = served.get(i);
            held.valuations(ensemble)
                    .forEach(valuation -> held.wanted.addAll(lacking(valuation, group -> held.paths(ensemble, group))));
        });
        Set<HeldNote> fresh = new HashSet<>(served);
        for (List<HeldNote> slice : slices) {
            List<HeldNote> live =
                    slice.stream().filter(held -> !held.estimates.isEmpty()).toList();
            if (live.stream().anyMatch(fresh::contains)) {
                // The notes with the fewest paths catch up first: hedges cancel only on the same paths.
                ToIntFunction<SimulatedModels.Group> fewest = group -> live.stream()
                        .mapToInt(held -> held.paths(ensemble, group))
                        .min()
                        .orElseThrow();
                for (SimulatedModels.Group group : lacking(total(slice, ensemble), fewest)) {
                    int paths = fewest.applyAsInt(group);
                    live.stream()
                            .filter(held -> held.paths(ensemble, group) == paths)
                            .forEach(held -> held.wanted.add(group));
                }
            }
        }
    }

    static Valuation total(List<HeldNote> slice, BasketEnsemble ensemble) {
        // Equal notes first, so that a back-to-back pair cancels to the last bit.
        return slice.stream()
                .map(held -> held.valuations(ensemble).stream()
                        .reduce(Valuation::plus)
                        .orElseThrow())
                .reduce(Valuation::plus)
                .orElseThrow();
    }

    private List<SimulatedModels.Group> lacking(Valuation valuation, ToIntFunction<SimulatedModels.Group> paths) {
        return allocation.lacking(valuation, paths, panel -> firstPaths(panel) << MOST_DOUBLINGS);
    }

    /** A class with no weight is priced only for the record. */
    private int firstPaths(SimulatedModels.Group group) {
        boolean weightless = fixedPaths == null
                && ensemble.weightOf(group.className(), Weighting.EVIDENCE)
                                + ensemble.weightOf(group.className(), Weighting.PLAUSIBLE)
                        == 0
                && group.panel() == Panel.ANCHORS;
        return firstPaths(group.panel()) / (weightless ? 2 : 1);
    }

    private int firstPaths(Panel panel) {
        return fixedPaths == null
                ? (panel == Panel.DESIGNS ? 2 : 8) * Simulation.BLOCK
                : panel == Panel.DESIGNS ? fixedPaths / SimulationSettings.DESIGN_SHARE : fixedPaths;
    }
}
