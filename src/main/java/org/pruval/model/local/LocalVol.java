package org.pruval.model.local;

import java.util.Arrays;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.LocalRows;
import org.pruval.kernel.LocalStep;
import org.pruval.kernel.LocalTable;
import org.pruval.kernel.Shocks;
import org.pruval.model.TimeGrid;

/** Dupire (1994): dX = -sigma(t, X)^2 / 2 dt + sigma(t, X) dW. */
public final class LocalVol extends SurfaceModel {
    public static final String NAME = "local-vol";

    public LocalVol(Surface surface) {
        super(surface);
    }

    public Surface surface() {
        return surface;
    }

    @Override
    Simulator onGrid(TimeGrid grid) {
        LocalTable[] tables = new LocalTable[grid.steps() + 1];
        LocalStep[] constants = new LocalStep[tables.length];
        Volatilities local = new Volatilities(surface);
        double logForward = 0;
        for (int step = 1; step < tables.length; step++) {
            StepTable table = new StepTable(local, grid, step, logForward);
            tables[step] = table.of(table.volatilities);
            constants[step] = new LocalStep((float) grid.carry(step), 1, 0);
            logForward += grid.carry(step);
        }
        return (paths, steps) -> {
            Kernels kernels = paths.kernels();
            Shocks.Draws own = paths.shocks().steps(Shocks.Source.PRICE);
            Shocks.Draws shared = paths.shocks().steps(Shocks.Source.VARIANCE);
            float[] z = Kernels.row();
            LocalRows rows = new LocalRows();
            for (int step = 1; step <= steps; step++) {
                float[] from = paths.logLevel(step - 1);
                float[] variance = paths.bridgeVariance(step);
                Arrays.fill(variance, (float) grid.dt(step));
                kernels.lookUp(tables[step], from, rows);
                mix(kernels, SHARED, shared.normal(step - 1), OWN, own.normal(step - 1), z);
                kernels.diffuseLocally(constants[step], rows, from, z, variance, paths.logLevel(step));
                paths.bridgeSkews(step, rows.skew);
            }
        };
    }
}
