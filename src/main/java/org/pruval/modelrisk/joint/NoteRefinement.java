package org.pruval.modelrisk.joint;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.notes.NoteEstimate;
import org.pruval.notes.NoteSimulation;
import org.pruval.pricing.Simulation;

/**
 * Doubles the paths of the anchors, or of the designs, until each note and its slice meet the error target. All notes that wait
 * for the same paths share one simulation. What a note gets depends on its own slice alone, so sharding changes nothing.
 */
final class NoteRefinement {
    private static final int[] FIRST_PATHS = {8 * Simulation.BLOCK, Simulation.BLOCK};
    private static final int MOST_DOUBLINGS = 4;

    private final BasketEnsemble ensemble;
    private final NoteSimulation simulation;
    private final RiskCalculator calculator;
    private final @Nullable Integer fixedPaths;
    private final List<NoteSimulation.Panel> panels;

    NoteRefinement(
            BasketEnsemble ensemble,
            NoteSimulation simulation,
            RiskCalculator calculator,
            @Nullable Integer fixedPaths) {
        this.ensemble = ensemble;
        this.simulation = simulation;
        this.calculator = calculator;
        this.fixedPaths = fixedPaths;
        panels = List.of(
                new NoteSimulation.Panel(ensemble.anchors, 0, false),
                new NoteSimulation.Panel(ensemble.designs, 1, true));
    }

    void run(Collection<List<HeldNote>> slices, Consumer<String> progress) {
        List<HeldNote> live = slices.stream()
                .flatMap(List::stream)
                .filter(held -> held.note.fixedPayments().isEmpty())
                .toList();
        live.forEach(held -> panels.forEach(panel -> held.estimates.add(simulation.estimate(held.note, panel))));
        for (Set<HeldNote> served = serve(live, progress);
                !served.isEmpty() && fixedPaths == null;
                served = serve(live, progress)) {
            List<HeldNote> fresh = live.stream().filter(served::contains).toList();
            Parallel.forEach(
                    fresh.size(),
                    i -> fresh.get(i).valuations(ensemble).stream()
                            .flatMap(valuation -> lacking(valuation).stream())
                            .distinct()
                            .toList()
                            .forEach(panel -> more(fresh.get(i), panel)));
            for (List<HeldNote> slice : slices) {
                if (slice.stream().anyMatch(served::contains)
                        && slice.stream()
                                        .mapToInt(held -> held.positions.size())
                                        .sum()
                                > 1) {
                    judge(slice);
                }
            }
        }
    }

    /** Returns the notes that got paths. */
    private Set<HeldNote> serve(List<HeldNote> live, Consumer<String> progress) {
        Set<HeldNote> served = new HashSet<>();
        for (int panel = 0; panel < panels.size(); panel++) {
            NoteSimulation.Panel scenarios = panels.get(panel);
            for (int doublings = 0;
                    doublings <= MOST_DOUBLINGS && !scenarios.scenarios().isEmpty();
                    doublings++) {
                List<NoteEstimate> due = new ArrayList<>();
                for (HeldNote held : live) {
                    if (held.wanted[panel] >= doublings
                            && held.estimates.get(panel).paths() < paths(panel, doublings)) {
                        due.add(held.estimates.get(panel));
                        served.add(held);
                    }
                }
                if (!due.isEmpty()) {
                    progress.accept(Text.format(
                            "%s, %s, %,d paths",
                            Text.count(due.size(), "note"),
                            Text.count(scenarios.scenarios().size(), "model"),
                            paths(panel, doublings)));
                    simulation.extend(due, scenarios, paths(panel, doublings));
                }
            }
        }
        return served;
    }

    /** The notes with the fewest paths catch up first: hedges cancel only on the same paths. */
    private void judge(List<HeldNote> slice) {
        List<HeldNote> live =
                slice.stream().filter(held -> !held.estimates.isEmpty()).toList();
        for (int panel : lacking(total(slice, ensemble))) {
            int fewest = live.stream()
                    .mapToInt(held -> held.estimates.get(panel).paths())
                    .min()
                    .orElseThrow();
            live.stream()
                    .filter(held -> held.estimates.get(panel).paths() == fewest)
                    .forEach(held -> more(held, panel));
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

    private void more(HeldNote held, int panel) {
        if (held.estimates.get(panel).paths() >= paths(panel, held.wanted[panel])) {
            held.wanted[panel] = Math.min(MOST_DOUBLINGS, held.wanted[panel] + 1);
        }
    }

    /** Each panel that gives at least a third of the variance. */
    private List<Integer> lacking(Valuation valuation) {
        RiskCalculator.Accuracy accuracy = calculator.accuracy(valuation);
        double[] errors = {accuracy.level(), accuracy.design()};
        return !accuracy.needsPaths()
                ? List.of()
                : Stream.of(0, 1)
                        .filter(panel -> 3 * errors[panel] * errors[panel] >= StatUtils.sumSq(errors))
                        .toList();
    }

    private int paths(int panel, int doublings) {
        return fixedPaths == null
                ? FIRST_PATHS[panel] << doublings
                : panel == 0 ? fixedPaths : fixedPaths / SimulationSettings.DESIGN_SHARE;
    }
}
