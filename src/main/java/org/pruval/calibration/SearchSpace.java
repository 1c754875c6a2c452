package org.pruval.calibration;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Parameter;

/**
 * The parameters that calibration may move, as a unit cube: each runs between its bounds, on a log scale if it is
 * positive. Uniform on this cube is also the prior of the samplers.
 */
public final class SearchSpace {
    /** A parameter this close to a face of the cube is on its bound. */
    private static final double EDGE = 1e-3;

    private final ModelClass modelClass;
    /** The user's range of each parameter; null where there is none. */
    private final @Nullable Interval[] given;

    private final int[] free;

    /** @param limits by parameter: one number fixes it, and two bound it */
    public SearchSpace(ModelClass modelClass, Map<String, List<Double>> limits) {
        this.modelClass = modelClass;
        given = modelClass.parameterNames().stream()
                .map(name -> limits.containsKey(name) || !modelClass.defaults().containsKey(name)
                        ? limits.get(name)
                        : List.of(modelClass.defaults().get(name)))
                .map(limit -> limit == null ? null : new Interval(limit.get(0), limit.get(limit.size() - 1)))
                .toArray(Interval[]::new);
        free = IntStream.range(0, given.length)
                .filter(i -> given[i] == null || given[i].high() > given[i].low())
                .toArray();
    }

    public ModelClass modelClass() {
        return modelClass;
    }

    public int dimension() {
        return free.length;
    }

    /** The parameter of one axis. */
    public Parameter parameter(int axis) {
        return modelClass.parameters().get(free[axis]);
    }

    /** Of any parameter, free or not, given the values before it. */
    public Interval bounds(int index, double[] values) {
        return requireNonNullElse(given[index], modelClass.bounds(index, values));
    }

    public double[] values(double[] unit) {
        double[] values = new double[given.length];
        int axis = 0;
        for (int i = 0; i < values.length; i++) {
            Interval range = bounds(i, values);
            values[i] = axis < free.length && free[axis] == i
                    ? between(range, logarithmic(i, range), unit[axis++])
                    : range.low();
        }
        return values;
    }

    /** A value outside its bounds goes to the nearest face. */
    public double[] unit(double[] values) {
        return Arrays.stream(free)
                .mapToDouble(i -> {
                    Interval range = bounds(i, values);
                    double value = range.clamp(values[i]);
                    return logarithmic(i, range)
                            ? FastMath.log(value / range.low()) / FastMath.log(range.high() / range.low())
                            : (value - range.low()) / (range.high() - range.low());
                })
                .toArray();
    }

    /** How far a parameter moves for a unit along its axis, here. */
    double slope(int axis, double[] values) {
        Interval range = bounds(free[axis], values);
        return logarithmic(free[axis], range)
                ? values[free[axis]] * FastMath.log(range.high() / range.low())
                : range.high() - range.low();
    }

    double value(int axis, double[] values) {
        return values[free[axis]];
    }

    List<String> onBound(double[] values) {
        double[] unit = unit(values);
        return IntStream.range(0, unit.length)
                .filter(axis -> Math.abs(unit[axis] - 0.5) > 0.5 - EDGE)
                .mapToObj(axis -> parameter(axis).name())
                .toList();
    }

    /** The point of the starting region with these coordinates in a cube of all the parameters. */
    double[] start(double[] unit) {
        double[] values = new double[given.length];
        Arrays.setAll(values, i -> {
            Interval range =
                    requireNonNullElse(given[i], modelClass.parameters().get(i).starts());
            return between(range, logarithmic(i, range), unit[i]);
        });
        return values;
    }

    private boolean logarithmic(int index, Interval range) {
        return modelClass.parameters().get(index).logarithmic() && range.low() > 0;
    }

    private static double between(Interval range, boolean logarithmic, double share) {
        double value = logarithmic
                ? range.low() * FastMath.pow(range.high() / range.low(), share)
                : range.low() + share * (range.high() - range.low());
        return range.clamp(value);
    }
}
