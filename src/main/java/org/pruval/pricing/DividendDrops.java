package org.pruval.pricing;

import java.util.stream.IntStream;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;

/** A model's paths, with the price dropping by each cash dividend and going on with the model's returns from there. */
public final class DividendDrops implements Model.Simulator {
    /** Of today's spot: where a share stays that cannot pay. */
    private static final float LEAST_LEVEL = 1e-6f;

    private final Model.Simulator model;
    private final TimeGrid grid;
    private final int first;

    private DividendDrops(Model.Simulator model, TimeGrid grid, int first) {
        this.model = model;
        this.grid = grid;
        this.first = first;
    }

    public static Model.Simulator of(Model model, TimeGrid grid) {
        int first = IntStream.rangeClosed(1, grid.steps())
                .filter(step -> grid.dividend(step) > 0)
                .findFirst()
                .orElse(0);
        return first == 0 ? model.simulator(grid) : new DividendDrops(model.simulator(grid), grid, first);
    }

    @Override
    public void simulate(Paths paths, int steps) {
        model.simulate(paths, steps);
        Kernels kernels = paths.kernels();
        float[] offset = Kernels.row();
        for (int step = first; step <= steps; step++) {
            float[] end = paths.logLevel(step);
            float[] bridged = paths.beforeJumps(step);
            kernels.add(bridged, offset, bridged);
            boolean jumps = bridged != end;
            if (jumps) {
                kernels.add(end, offset, end);
            }
            if (grid.dividend(step) > 0) {
                if (!jumps) {
                    System.arraycopy(end, 0, paths.endOfBridge(step), 0, Kernels.LANES);
                }
                kernels.addScaled(-1, end, offset);
                drop(kernels, (float) grid.dividend(step), end);
                kernels.add(offset, end, offset);
            }
        }
    }

    private static void drop(Kernels kernels, float amount, float[] logLevels) {
        kernels.exp(logLevels, logLevels);
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            logLevels[lane] = Math.max(logLevels[lane] - amount, LEAST_LEVEL);
        }
        kernels.log(logLevels, logLevels);
    }
}
