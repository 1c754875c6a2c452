package org.pruval.model.local;

import org.jspecify.annotations.Nullable;
import org.pruval.model.Model;
import org.pruval.model.ModelState;

/**
 * A member of a class that is built on a surface.
 *
 * @param variance null for local volatility
 * @param coordinates how it differs from the best fit
 * @param middle its pivot, where that is another state
 */
public record SurfaceState(
        Surface surface,
        LocalStochasticVol.@Nullable Variance variance,
        double[] coordinates,
        @Nullable SurfaceState middle)
        implements ModelState {

    public SurfaceState(Surface surface, LocalStochasticVol.@Nullable Variance variance, double[] coordinates) {
        this(surface, variance, coordinates, null);
    }

    public SurfaceState withPivot(SurfaceState pivot) {
        return new SurfaceState(surface, variance, coordinates, pivot);
    }

    @Override
    public ModelState pivot() {
        return middle == null ? this : middle;
    }

    @Override
    public Model model() {
        return variance == null ? new LocalVol(surface) : new LocalStochasticVol(surface, variance);
    }
}
