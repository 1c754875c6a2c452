package org.pruval.notes;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.pruval.base.Parallel;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.market.Curve;
import org.pruval.pricing.Estimate;
import org.pruval.product.note.Autocallable;

/** The notes on one basket. One pass over the joint paths serves them all, and a note's value does not depend on the others. */
public final class NoteSimulation {
    private final BasketGrid grid;
    private final BasketRunner runner;
    private final Curve discounts;
    private final double volatility;
    private final long seed;
    private final Map<Autocallable, NotePayoff> payoffs = new HashMap<>();
    private final Map<Scenario, Map<NotePayoff, CallRule>> rules = new HashMap<>();

    /** @param volatility of a typical leg */
    public NoteSimulation(BasketGrid grid, Curve discounts, double volatility, long seed) {
        this.grid = grid;
        this.discounts = discounts;
        this.volatility = volatility;
        this.seed = seed;
        runner = new BasketRunner(grid);
    }

    /** Some scenarios, on their own random numbers.
     *
     * @param differences the values serve only as differences between them, so the notes' steps are blurred
     */
    public record Panel(List<Scenario> scenarios, int stream, boolean differences) {}

    /** With no paths yet. */
    public NoteEstimate estimate(Autocallable note, Panel panel) {
        return new NoteEstimate(
                payoffs.computeIfAbsent(note, key -> new NotePayoff(note, grid, discounts, volatility)),
                note.presentValue(note.standing().due(), discounts, grid.today),
                panel.scenarios().size(),
                !panel.differences());
    }

    /** Brings estimates that have equally many paths up to {@code paths}, rounded up to a multiple of the batches. */
    public void extend(List<NoteEstimate> estimates, Panel panel, int paths) {
        List<Scenario> scenarios = panel.scenarios();
        if (estimates.isEmpty() || scenarios.isEmpty()) {
            return;
        }
        List<NotePayoff> notes =
                estimates.stream().map(estimate -> estimate.payoff).toList();
        List<Map<NotePayoff, CallRule>> byScenario = scenarios.stream()
                .map(scenario -> rules(scenario.home(), notes))
                .toList();
        int to = (paths + Estimate.BATCHES - 1) / Estimate.BATCHES;
        runner.run(
                Shocks.key(seed, 1 + panel.stream()),
                scenarios,
                steps(notes),
                estimates.get(0).pathsABatch,
                to,
                batch -> {
                    NoteRows rows = new NoteRows();
                    return (scenario, levels, counted) -> {
                        for (NoteEstimate estimate : estimates) {
                            NotePayoff payoff = estimate.payoff;
                            double[] counts = panel.differences() ? null : estimate.counts[scenario][batch];
                            payoff.value(
                                    levels,
                                    panel.differences(),
                                    scenarios.get(scenario).rate(),
                                    byScenario.get(scenario).get(payoff),
                                    rows,
                                    counts == null
                                            ? date -> {}
                                            : date -> count(payoff, date, rows.dot(rows.alive, counted), counts));
                            estimate.sums[scenario][batch] += rows.dot(rows.value, counted);
                            if (counts != null) {
                                counts[1] += rows.dot(rows.knocked, counted);
                            }
                        }
                    };
                });
        estimates.forEach(estimate -> estimate.pathsABatch = to);
    }

    private static void count(NotePayoff payoff, int date, double alive, double[] counts) {
        counts[0] += date == payoff.paid.length - 1 ? alive : 0;
        counts[2] += alive * (payoff.paid[date] - (date == 0 ? 0 : payoff.paid[date - 1]));
    }

    private Map<NotePayoff, CallRule> rules(Scenario centre, List<NotePayoff> notes) {
        Map<NotePayoff, CallRule> known = rules.computeIfAbsent(centre, key -> new HashMap<>());
        List<NotePayoff> fresh = notes.stream()
                .filter(each -> each.note.issuerMayCall() && !known.containsKey(each))
                .distinct()
                .toList();
        if (!fresh.isEmpty()) {
            KeptLevels[] pilots = new KeptLevels[Estimate.BATCHES];
            runner.run(
                    Shocks.key(seed, 0),
                    List.of(centre),
                    steps(fresh),
                    0,
                    Kernels.LANES,
                    batch -> (scenario, levels, counted) ->
                            pilots[batch] = new KeptLevels(levels, grid.legs.size(), fresh));
            Iterator<CallRule> learnt = Parallel.map(fresh.size(), i -> new CallRule(fresh.get(i), List.of(pilots)))
                    .iterator();
            fresh.forEach(each -> known.put(each, learnt.next()));
        }
        return known;
    }

    private static int steps(List<NotePayoff> notes) {
        return notes.stream().mapToInt(NotePayoff::lastStep).max().orElseThrow();
    }
}
