package org.pruval.modelrisk.sampling;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pruval.base.Interval;
import org.pruval.calibration.Benchmark;
import org.pruval.model.local.LocalStochasticVol;

/**
 * The variances of local-stochastic volatility's members. The leverage refits the surface under any correlation, so vanillas can no
 * more tell that than the mixing. It runs from Heston's to 0, or over the range that the class is given. A fixed mixing with no such
 * range names one model, which keeps Heston's.
 *
 * @param heston its fit, which the class's own rho does not bind: the other parameters would bend to make up for it
 * @param strongest the correlation at a weakening of 0, and {@code weakest} at 1
 */
record MixedVariance(Map<String, Double> heston, Interval mixing, double strongest, double weakest) {
    private static final String RHO = "rho";

    /** @param ofHeston the limits of that class, which {@code own} replaces */
    static MixedVariance of(Benchmark benchmark, Map<String, List<Double>> ofHeston, Map<String, List<Double>> own) {
        Map<String, List<Double>> given = new HashMap<>(own);
        Interval mixing = interval(requireNonNullElse(given.remove(LocalStochasticVol.MIXING), List.of(0.0, 1.0)));
        List<Double> range = given.remove(RHO);
        ofHeston.forEach(given::putIfAbsent);
        Map<String, Double> heston = SurfaceFamily.heston(benchmark, given);
        if (range != null) {
            return new MixedVariance(
                    heston, mixing, interval(range).low(), interval(range).high());
        }
        double fitted = requireNonNull(heston.get(RHO));
        return new MixedVariance(
                heston,
                mixing,
                fitted,
                mixing.low() == mixing.high()
                        ? fitted
                        : interval(given.getOrDefault(RHO, List.of(-1.0, 1.0))).clamp(0));
    }

    private static Interval interval(List<Double> limits) {
        return new Interval(limits.get(0), limits.get(limits.size() - 1));
    }

    boolean fixed() {
        return mixing.low() == mixing.high() && !weakens();
    }

    boolean weakens() {
        return weakest != strongest;
    }

    /** The weakening that comes nearest to Heston's correlation. */
    double home() {
        return weakens()
                ? new Interval(0, 1).clamp((requireNonNull(heston.get(RHO)) - strongest) / (weakest - strongest))
                : 0;
    }

    double rho(double weakening) {
        return strongest + weakening * (weakest - strongest);
    }

    Map<String, Double> parameters(SurfaceDraws.Point point) {
        Map<String, Double> parameters = new LinkedHashMap<>(Map.of(LocalStochasticVol.MIXING, point.mixing()));
        parameters.putAll(heston);
        parameters.put(RHO, rho(point.weakening()));
        return parameters;
    }
}
