package org.pruval.pricing;

import java.util.List;
import java.util.function.IntFunction;
import org.pruval.base.Parallel;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.model.Model;

/**
 * Runs models over the same random paths, on all cores. Paths come in {@link #BATCHES} independent batches. A batch is
 * one thread's work from start to end, so no sum depends on the number of threads.
 */
final class PathRunner {
    static final int BATCHES = 50;

    /** What is done with a batch's paths. */
    interface Visitor {
        /** Only the first {@code lanes} paths count. */
        void visit(int model, Paths paths, int lanes);
    }

    private static final ThreadLocal<Paths> WORKSPACE = ThreadLocal.withInitial(() -> new Paths(Kernels.BEST));

    private PathRunner() {}

    /** Simulates paths {@code from} (a multiple of the block size) up to {@code to} of each batch. */
    static void run(
            long stream, List<Model.Simulator> simulators, int steps, int from, int to, IntFunction<Visitor> visitors) {
        Parallel.forEach(BATCHES, batch -> {
            Visitor visitor = visitors.apply(batch);
            Paths paths = WORKSPACE.get();
            for (int first = from; first < to; first += Kernels.LANES) {
                paths.start(Shocks.key(Shocks.key(stream, batch), first / Kernels.LANES));
                for (int model = 0; model < simulators.size(); model++) {
                    paths.clear();
                    simulators.get(model).simulate(paths, steps);
                    visitor.visit(model, paths, Math.min(Kernels.LANES, to - first));
                }
            }
        });
    }
}
