package org.pruval.modelrisk;

import org.hipparchus.util.FastMath;

/** Information criteria (thesis 3.1 and 3.2): -2 ln L, plus a penalty. A model's weight is exp(-criterion / 2). */
public enum Criterion {
    AIC,
    BIC;

    public double penalty(int parameters, int quotes) {
        return parameters * (this == AIC ? 2 : FastMath.log(quotes));
    }
}
