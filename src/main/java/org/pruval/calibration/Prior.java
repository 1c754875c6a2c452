package org.pruval.calibration;

import java.util.stream.IntStream;

/**
 * An earlier run's parameters, as independent normals: the penalty of the thesis's (2.15), and the prior of its 4.3.1.
 * Without one, both arrays are empty.
 */
public record Prior(double[] means, double[] deviations) {
    public static final Prior NONE = new Prior(new double[0], new double[0]);

    double[] residuals(double[] values) {
        return IntStream.range(0, means.length)
                .mapToDouble(i -> (values[i] - means[i]) / deviations[i])
                .toArray();
    }
}
