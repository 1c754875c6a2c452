package org.pruval.base;

import org.hipparchus.special.Gamma;

public final class ChiSquared {
    private ChiSquared() {}

    /** The p-value of a statistic. */
    public static double beyond(double statistic, int freedom) {
        return statistic > 1e4 ? 0 : Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2);
    }
}
