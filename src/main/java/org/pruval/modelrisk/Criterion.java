package org.pruval.modelrisk;

import org.hipparchus.util.FastMath;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Fit;

/** Information criteria (thesis 3.1 and 3.2): -2 ln L, plus a penalty. A model's weight is exp(-criterion / 2). */
public enum Criterion {
    AIC,
    BIC;

    public double penalty(Fit fit, Benchmark benchmark) {
        return fit.free()
                * (this == AIC
                        ? 2
                        : FastMath.log(benchmark.size() + fit.exoticPrices().size()));
    }
}
