package org.pruval.model.local;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pruval.kernel.Kernels;
import org.pruval.model.Model;
import org.pruval.model.Smile;
import org.pruval.model.TimeGrid;

/** A model whose European prices are a surface's, whatever its paths do between the expiries. */
abstract class SurfaceModel implements Model {
    /**
     * The price's Brownian motion is the same mix of the two sources in all these models, so that their simulation errors cancel. It is
     * that of a Heston model with an index's rho of -0.8.
     */
    static final float SHARED = 0.8f, OWN = 0.6f;

    final Surface surface;
    private final ForwardEquation europeans;

    /** Their tables are costly, and a model is simulated on one grid several times. */
    private final Map<TimeGrid, Simulator> simulators = new ConcurrentHashMap<>();

    SurfaceModel(Surface surface) {
        this.surface = surface;
        europeans = new ForwardEquation(surface);
    }

    abstract Simulator onGrid(TimeGrid grid);

    /** out = a x + b y. */
    static void mix(Kernels kernels, float a, float[] x, float b, float[] y, float[] out) {
        kernels.quadratic(y, b, 0, out);
        kernels.addScaled(a, x, out);
    }

    @Override
    public final Smile smile(double years, Smile.Accuracy accuracy) {
        return europeans.smile(years);
    }

    @Override
    public final String smileMethod() {
        return "finite-differences";
    }

    @Override
    public final Simulator simulator(TimeGrid grid) {
        return simulators.computeIfAbsent(grid, this::onGrid);
    }
}
