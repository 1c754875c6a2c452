package org.pruval.model.local;

import org.jspecify.annotations.Nullable;
import org.pruval.model.Model;
import org.pruval.model.ModelState;

/**
 * A member of a class that is built on a surface.
 *
 * @param variance null for local volatility
 * @param coordinates how it differs from the best fit
 */
public record SurfaceState(Surface surface, LocalStochasticVol.@Nullable Variance variance, double[] coordinates)
        implements ModelState {
    @Override
    public Model model() {
        return variance == null ? new LocalVol(surface) : new LocalStochasticVol(surface, variance);
    }
}
