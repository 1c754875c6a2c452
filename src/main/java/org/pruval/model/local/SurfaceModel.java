package org.pruval.model.local;

import java.util.concurrent.ConcurrentHashMap;
import java.util.Map;
import org.pruval.model.Smile;
import org.pruval.model.TimeGrid;
import org.pruval.model.Model;
/** A model whose European prices are a surface's, whatever its paths do between the expiries. */
abstract class SurfaceModel implements Model {
    final Surface surface;
    private final ForwardEquation europeans;

    /** Their tables are costly, and a model is simulated on one grid several times. */
    private final Map<TimeGrid, Simulator> simulators = new ConcurrentHashMap<>();

    SurfaceModel(Surface surface) {
        this.surface = surface;
        europeans = new ForwardEquation(surface);
    }

    abstract Simulator onGrid(TimeGrid grid);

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
