package org.pruval.notes;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import org.pruval.base.Parallel;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.pricing.Estimate;

/** Runs scenarios over the same joint paths, on all cores. A batch is one thread's work, so no sum depends on their number. */
final class BasketRunner {
    interface Visitor {
        /** @param counted 1 for each path of the block that counts, and else 0 */
        void visit(int scenario, BasketLevels levels, float[] counted);
    }

    final BasketGrid grid;
    private final Simulators simulators;
    private final Queue<JointPaths> idle = new ConcurrentLinkedQueue<>();

    BasketRunner(BasketGrid grid) {
        this.grid = grid;
        simulators = new Simulators(grid);
    }

    /** Simulates paths {@code from} (a multiple of the block size) up to {@code to} of each batch. */
    void run(long stream, List<Scenario> scenarios, int steps, int from, int to, IntFunction<Visitor> visitors) {
        run(stream, scenarios, steps, Estimate.BATCHES, from, to, visitors);
    }

    void run(
            long stream,
            List<Scenario> scenarios,
            int steps,
            int batches,
            int from,
            int to,
            IntFunction<Visitor> visitors) {
        simulators.prepare(scenarios);
        Parallel.forEach(batches, batch -> {
            JointPaths paths = Objects.requireNonNullElseGet(idle.poll(), () -> new JointPaths(grid, simulators));
            Visitor visitor = visitors.apply(batch);
            for (int first = from; first < to; first += Kernels.LANES) {
                float[] counted = Kernels.row();
                Arrays.fill(counted, 0, Math.min(Kernels.LANES, to - first), 1);
                paths.start(Shocks.key(Shocks.key(stream, batch), first / Kernels.LANES), steps);
                for (int i = 0; i < scenarios.size(); i++) {
                    paths.simulate(scenarios.get(i));
                    visitor.visit(i, paths, counted);
                }
            }
            idle.add(paths);
        });
    }
}
