package org.pruval.calibration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/** A parameter and its prior: {@code value} of a standard normal variable. Chains move in those variables. */
public record Unknown(String name, DoubleUnaryOperator value) {
    public static Unknown normal(String name, double mean, double deviation) {
        return new Unknown(name, x -> mean + deviation * x);
    }

    /** Lognormal. */
    public static Unknown positive(String name, double median, double deviation) {
        return new Unknown(name, x -> median * FastMath.exp(deviation * x));
    }

    /** Logit-normal. */
    public static Unknown between(String name, double low, double median, double high, double deviation) {
        return new Unknown(
                name, x -> low + (high - low) / (1 + (high - median) / (median - low) * FastMath.exp(-deviation * x)));
    }

    public static Unknown correlation(String name, double median) {
        return between(name, -1, median, 1, 1);
    }

    public static Map<String, Double> values(List<Unknown> unknowns, double[] point) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            values.put(unknowns.get(i).name(), unknowns.get(i).value().applyAsDouble(point[i]));
        }
        return values;
    }
}
