package org.pruval.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Parallel;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;

/** A list of models on one time grid and one stream of random numbers. One pass over the paths serves every payoff. */
public final class Simulation {
    /** Path counts that are multiples of this can be extended. */
    public static final int BLOCK = PathRunner.BATCHES * Kernels.LANES;

    /** Payoffs are fitted this many at a time, which bounds the memory of the pilot run. */
    private static final int CHUNK = 500;

    /**
     * A model to simulate.
     *
     * @param pilot the nearby model whose control coefficients and rules of exercise it borrows
     */
    public record Entry(Model model, Model pilot) {}

    private final List<Entry> entries;
    private final TimeGrid grid;
    private final Curve curve;
    private final long seed;
    private final boolean differences;
    private final List<Model.Simulator> simulators;

    /** @param differences the prices serve only as differences between the models: use other paths, and smooth payoffs */
    public Simulation(List<Entry> entries, TimeGrid grid, Curve curve, long seed, boolean differences) {
        this.entries = entries;
        this.grid = grid;
        this.curve = curve;
        this.seed = seed;
        this.differences = differences;
        this.simulators = Parallel.map(
                entries.size(), i -> DividendDrops.of(entries.get(i).model(), grid));
    }

    /** An estimate of each payoff, with its controls fitted and no paths yet. */
    public List<Estimate> prepare(List<PathPayoff> payoffs) {
        List<Model> pilots = entries.stream().map(Entry::pilot).distinct().toList();
        List<Model.Simulator> pilotSimulators =
                pilots.stream().map(pilot -> DividendDrops.of(pilot, grid)).toList();
        List<Estimate> estimates = new ArrayList<>();
        for (int from = 0; from < payoffs.size(); from += CHUNK) {
            List<PathPayoff> chunk = payoffs.subList(from, Math.min(payoffs.size(), from + CHUNK));
            List<List<PathPayoff.Sampler>> samplers = samplers(chunk, pilots, pilotSimulators);
            double[][][] fitted = ControlVariates.fit(Shocks.key(seed, 0), pilotSimulators, chunk, samplers);
            for (int i = 0; i < chunk.size(); i++) {
                double[][] byPilot = fitted[i];
                List<PathPayoff.Sampler> rules = samplers.get(i);
                estimates.add(new Estimate(
                        chunk.get(i),
                        entries.stream()
                                .map(entry -> rules.get(pilots.indexOf(entry.pilot())))
                                .toList(),
                        entries.stream()
                                .map(entry -> byPilot[pilots.indexOf(entry.pilot())])
                                .toArray(double[][]::new)));
            }
        }
        Parallel.forEach(entries.size(), model -> {
            VanillaPricer pricer = new VanillaPricer(entries.get(model).model(), curve);
            for (Estimate estimate : estimates) {
                double controls =
                        ControlVariates.dot(estimate.coefficients[model], estimate.payoff.controlMeans(pricer));
                estimate.known[model] = estimate.payoff.price(pricer, controls);
                estimate.rarePaths.set(model, estimate.payoff.rarePaths(pricer));
            }
        });
        return estimates;
    }

    /** By payoff and pilot. */
    private List<List<PathPayoff.Sampler>> samplers(
            List<PathPayoff> payoffs, List<Model> pilots, List<Model.Simulator> pilotSimulators) {
        List<List<Optional<PathPayoff.Learner>>> byPilot = Parallel.map(pilots.size(), pilot -> {
            VanillaPricer pricer = new VanillaPricer(pilots.get(pilot), curve);
            return payoffs.stream().map(payoff -> payoff.learner(grid, pricer)).toList();
        });
        int steps = byPilot.stream()
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .mapToInt(PathPayoff.Learner::steps)
                .max()
                .orElse(0);
        for (int round = 0; steps > 0 && round < PathPayoff.Learner.ROUNDS; round++) {
            PathRunner.run(
                    Shocks.key(seed, 3 + round),
                    pilotSimulators,
                    steps,
                    0,
                    2 * Kernels.LANES,
                    batch -> (pilot, paths, lanes) -> byPilot.get(pilot)
                            .forEach(learner -> learner.ifPresent(each -> each.observe(batch, paths))));
            byPilot.forEach(learners -> learners.forEach(learner -> learner.ifPresent(PathPayoff.Learner::learn)));
        }
        return IntStream.range(0, payoffs.size())
                .mapToObj(i -> byPilot.isEmpty() || byPilot.get(0).get(i).isEmpty()
                        ? Collections.nCopies(pilots.size(), payoffs.get(i).on(grid))
                        : byPilot.stream()
                                .map(learners -> learners.get(i).orElseThrow().learnt())
                                .toList())
                .toList();
    }

    /** Brings estimates that have equally many paths up to {@code paths}, rounded up to a multiple of the batches. */
    public void extend(List<Estimate> estimates, int paths) {
        int[] all = IntStream.range(0, entries.size()).toArray();
        extend(estimates, Collections.nCopies(estimates.size(), all), paths, List.of());
    }

    /**
     * The same under some models only. A model's paths do not depend on which others are simulated.
     *
     * @param likely may ask for these paths later. They see them now, which saves drawing them again and changes no figure.
     */
    public void extend(List<Estimate> estimates, List<int[]> modelsOfEach, int paths, List<Estimate> likely) {
        Map<Integer, List<Estimate>> byModel = new TreeMap<>();
        Set<Integer> counts = new HashSet<>();
        for (int i = 0; i < estimates.size(); i++) {
            for (int model : modelsOfEach.get(i)) {
                byModel.computeIfAbsent(model, key -> new ArrayList<>()).add(estimates.get(i));
                counts.add(estimates.get(i).pathsABatch[model]);
            }
        }
        if (counts.isEmpty()) {
            return;
        }
        int from = Collections.min(counts);
        int to = (paths + Estimate.BATCHES - 1) / Estimate.BATCHES;
        if (from % Kernels.LANES != 0 || to <= from || counts.size() > 1) {
            throw new IllegalArgumentException("cannot extend these estimates to " + paths + " paths");
        }
        Map<Integer, List<Viewer>> viewers = new TreeMap<>();
        byModel.forEach((model, some) -> {
            Estimate.Stretch stretch = new Estimate.Stretch(model, from, to);
            if (!some.stream().allMatch(estimate -> estimate.ahead.containsKey(stretch))) {
                viewers.put(
                        model,
                        Stream.concat(some.stream(), likely.stream())
                                .distinct()
                                .filter(estimate ->
                                        estimate.pathsABatch[model] <= from && !estimate.ahead.containsKey(stretch))
                                .map(estimate -> new Viewer(estimate, new double[Estimate.BATCHES]))
                                .toList());
            }
        });
        show(viewers, from, to);
        viewers.forEach((model, some) ->
                some.forEach(viewer -> viewer.estimate.ahead.put(new Estimate.Stretch(model, from, to), viewer.sums)));
        byModel.forEach(
                (model, some) -> some.forEach(estimate -> estimate.count(new Estimate.Stretch(model, from, to))));
    }

    /** @param sums by batch, of one model's new paths */
    private record Viewer(Estimate estimate, double[] sums) {}

    private void show(Map<Integer, List<Viewer>> byModel, int from, int to) {
        List<Integer> models = List.copyOf(byModel.keySet());
        List<List<Viewer>> served = List.copyOf(byModel.values());
        List<Estimate> estimates = served.stream()
                .flatMap(List::stream)
                .map(Viewer::estimate)
                .distinct()
                .toList();
        int steps = estimates.stream()
                .mapToInt(estimate -> estimate.samplers.get(0).steps())
                .max()
                .orElse(0);
        int most = estimates.stream()
                .mapToInt(estimate -> estimate.payoff.controls())
                .max()
                .orElse(0);
        PathRunner.run(
                Shocks.key(seed, differences ? 2 : 1),
                models.stream().map(simulators::get).toList(),
                steps,
                from,
                to,
                batch -> {
                    float[] residual = Kernels.row();
                    float[][] controls = new float[most][Kernels.LANES];
                    return (index, block, lanes) -> {
                        int model = models.get(index);
                        for (Viewer viewer : served.get(index)) {
                            viewer.estimate.samplers.get(model).sample(block, differences, residual, controls);
                            viewer.sums[batch] += controlledSum(
                                    block.kernels(), residual, controls, viewer.estimate.coefficients[model], lanes);
                        }
                    };
                });
    }

    private static double controlledSum(
            Kernels kernels, float[] residual, float[][] controls, double[] coefficients, int lanes) {
        for (int i = 0; i < coefficients.length; i++) {
            kernels.addScaled((float) -coefficients[i], controls[i], residual);
        }
        Arrays.fill(residual, lanes, Kernels.LANES, 0);
        return kernels.total(residual);
    }
}
