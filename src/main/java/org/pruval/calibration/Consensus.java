package org.pruval.calibration;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** The mean and the sample deviation of several dealers' mid prices. Nobody is bound to trade there. */
public record Consensus(double mid, double deviation, int count) {
    /**
     * The deviation of the normal law whose 90% point is that of one more dealer's price, which is Student's. The error of the mean
     * would be far smaller, but a bank exits with a dealer, not at their mean.
     */
    public double ofAnotherDealer() {
        return deviation
                * Math.sqrt(1 + 1.0 / count)
                * new TDistribution(count - 1).inverseCumulativeProbability(0.9)
                / new NormalDistribution().inverseCumulativeProbability(0.9);
    }
}
