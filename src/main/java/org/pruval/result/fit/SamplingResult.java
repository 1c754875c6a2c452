package org.pruval.result.fit;

import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.sampling.Sampling;

/** How well a class's models stand for its posterior. */
public record SamplingResult(
        double effectiveSize,
        @Nullable Double rHat,
        @Nullable Double acceptance,
        boolean converged) {
    public static SamplingResult of(Sampling source) {
        return new SamplingResult(source.effectiveSize(), source.rHat(), source.acceptance(), source.converged());
    }
}
