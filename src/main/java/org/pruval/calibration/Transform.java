package org.pruval.calibration;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.pruval.model.ModelClass;
import org.pruval.model.Parameter;

/**
 * Maps free coordinates, which the optimiser may move anywhere, to parameters inside their bounds: a logistic curve
 * between the bounds, on a log scale for positive parameters.
 */
final class Transform {
    /** A parameter this close to a bound, as a share of its range on that scale, is on it. */
    private static final double EDGE = 1e-3;

    private final ModelClass modelClass;

    Transform(ModelClass modelClass) {
        this.modelClass = modelClass;
    }

    double[] values(double[] free) {
        double[] values = new double[free.length];
        for (int i = 0; i < free.length; i++) {
            values[i] = between(modelClass.bounds(i, values), logarithmic(i), 1 / (1 + FastMath.exp(-free[i])));
        }
        return values;
    }

    /** A value outside its bounds is brought to {@code margin} inside them. */
    double[] free(double[] values, double margin) {
        double[] free = new double[values.length];
        Arrays.setAll(free, i -> {
            double share = Math.min(Math.max(share(i, values), margin), 1 - margin);
            return FastMath.log(share / (1 - share));
        });
        return free;
    }

    boolean onBound(int index, double[] values) {
        return Math.abs(share(index, values) - 0.5) > 0.5 - EDGE;
    }

    /** The point of the class's starting region with these coordinates in the unit cube. */
    double[] start(double[] unit) {
        double[] values = new double[unit.length];
        Arrays.setAll(values, i -> between(modelClass.parameters().get(i).starts(), logarithmic(i), unit[i]));
        return values;
    }

    private double share(int index, double[] values) {
        Parameter.Range range = modelClass.bounds(index, values);
        return logarithmic(index)
                ? FastMath.log(values[index] / range.low()) / FastMath.log(range.high() / range.low())
                : (values[index] - range.low()) / (range.high() - range.low());
    }

    private boolean logarithmic(int index) {
        return modelClass.parameters().get(index).logarithmic();
    }

    private static double between(Parameter.Range range, boolean logarithmic, double share) {
        double value = logarithmic
                ? range.low() * FastMath.pow(range.high() / range.low(), share)
                : range.low() + share * (range.high() - range.low());
        return Math.min(Math.max(value, range.low()), range.high());
    }
}
