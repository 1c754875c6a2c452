package org.pruval.notes;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.base.Parallel;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.market.Curve;
import org.pruval.pricing.Estimate;
import org.pruval.product.note.Autocallable;

/** The notes on one basket. One pass over the joint paths serves them all, and a note's value does not depend on the others. */
public final class NoteSimulation {
    private final BasketRunner daily;
    private final BasketRunner coarse;
    private final Curve discounts;
    private final double volatility;
    private final long seed;
    private final Map<Autocallable, Bound> payoffs = new HashMap<>();

    /** By centre, and by the payoff on either grid. */
    private final Map<Scenario, Map<NotePayoff, CallRule>> rules = new HashMap<>();

    private record Bound(NotePayoff daily, NotePayoff coarse) {}

    /** @param volatility of a typical leg */
    public NoteSimulation(BasketGrid grid, Curve discounts, double volatility, long seed) {

        this.discounts = discounts;
        this.volatility = volatility;
        this.seed = seed;
        daily = new BasketRunner(grid);
        coarse = new BasketRunner(grid.coarse());
    }

    /**
     * Some scenarios, on their own random numbers.
     *
     * @param differences the values serve only as differences between them, so time goes in coarse steps, and the notes' conditions are blurred
     */
    public record Panel(List<Scenario> scenarios, int stream, boolean differences) {}

    /** With no paths yet. */
    public NoteEstimate estimate(Autocallable note, Panel panel) {
        Bound bound = bound(note);
        return new NoteEstimate(
                panel.differences() ? bound.coarse() : bound.daily(),
                note.presentValue(note.standing().due(), discounts, daily.grid.today),
                panel.scenarios().size(),
                !panel.differences());
    }

    /** Brings estimates that have equally many paths up to {@code paths}, rounded up to a multiple of the batches. */
    public void extend(List<NoteEstimate> estimates, Panel panel, int paths) {
        extend(
                IntStream.range(0, panel.scenarios().size())
                        .boxed()
                        .collect(Collectors.toMap(place -> place, place -> estimates)),
                panel,
                paths);
    }

    /** The same with the estimates that each place in the panel is to serve. A scenario's paths do not depend on which others are simulated. */
    public void extend(Map<Integer, List<NoteEstimate>> served, Panel panel, int paths) {
        List<Integer> places = served.entrySet().stream()
                .filter(each -> !each.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        if (places.isEmpty()) {
            return;
        }
        List<Scenario> scenarios = places.stream().map(panel.scenarios()::get).toList();
        List<List<NoteEstimate>> estimates =
                places.stream().map(place -> requireNonNull(served.get(place))).toList();
        List<Map<NotePayoff, CallRule>> calls = IntStream.range(0, places.size())
                .mapToObj(i -> rules(scenarios.get(i).home(), payoffs(estimates.get(i))))
                .toList();
        int to = (paths + Estimate.BATCHES - 1) / Estimate.BATCHES;
        (panel.differences() ? coarse : daily)
                .run(
                        Shocks.key(seed, 1 + panel.stream()),
                        scenarios,
                        estimates.stream()
                                .mapToInt(some -> steps(payoffs(some)))
                                .max()
                                .orElseThrow(),
                        estimates.get(0).get(0).pathsABatch[places.get(0)],
                        to,
                        batch -> {
                            NoteRows rows = new NoteRows();
                            return (i, levels, counted) -> {
                                int place = places.get(i);
                                for (NoteEstimate estimate : estimates.get(i)) {
                                    NotePayoff payoff = estimate.payoff;
                                    double[] counts = panel.differences() ? null : estimate.counts[place][batch];
                                    payoff.value(
                                            levels,
                                            panel.differences(),
                                            scenarios.get(i).rate(),
                                            calls.get(i).get(payoff),
                                            rows,
                                            counts == null
                                                    ? date -> {}
                                                    : date ->
                                                            count(payoff, date, rows.dot(rows.alive, counted), counts));
                                    estimate.sums[place][batch] += rows.dot(rows.value, counted);
                                    if (counts != null) {
                                        counts[1] += rows.dot(rows.knocked, counted);
                                    }
                                }
                            };
                        });
        served.forEach((place, some) -> some.forEach(estimate -> estimate.pathsABatch[place] = to));
    }

    private Bound bound(Autocallable note) {
        return payoffs.computeIfAbsent(
                note,
                key -> new Bound(
                        new NotePayoff(note, daily.grid, discounts, volatility),
                        new NotePayoff(note, coarse.grid, discounts, volatility)));
    }

    private static List<NotePayoff> payoffs(List<NoteEstimate> estimates) {
        return estimates.stream().map(estimate -> estimate.payoff).toList();
    }

    private static void count(NotePayoff payoff, int date, double alive, double[] counts) {
        counts[0] += date == payoff.paid.length - 1 ? alive : 0;
        counts[2] += alive * (payoff.paid[date] - (date == 0 ? 0 : payoff.paid[date - 1]));
    }

    private Map<NotePayoff, CallRule> rules(Scenario centre, List<NotePayoff> notes) {
        Map<NotePayoff, CallRule> known = rules.computeIfAbsent(centre, key -> new HashMap<>());
        List<NotePayoff> fresh = notes.stream()
                .filter(each -> each.note.issuerMayCall() && !known.containsKey(each))
                .map(each -> bound(each.note).coarse())
                .distinct()
                .toList();
        if (!fresh.isEmpty()) {
            KeptLevels[] pilots = new KeptLevels[Estimate.BATCHES];
            coarse.run(
                    Shocks.key(seed, 0),
                    List.of(centre),
                    steps(fresh),
                    0,
                    Kernels.LANES,
                    batch -> (scenario, levels, counted) ->
                            pilots[batch] = new KeptLevels(levels, coarse.grid.legs.size(), fresh));
            Iterator<CallRule> learnt = Parallel.map(fresh.size(), i -> new CallRule(fresh.get(i), List.of(pilots)))
                    .iterator();
            for (NotePayoff each : fresh) {
                CallRule rule = learnt.next();
                known.put(each, rule);
                known.put(bound(each.note).daily(), rule);
            }
        }
        return known;
    }

    private static int steps(List<NotePayoff> notes) {
        return notes.stream().mapToInt(NotePayoff::lastStep).max().orElseThrow();
    }
}
