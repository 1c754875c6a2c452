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
 * more tell that than the mixing. A fixed mixing names one model, which keeps Heston's.
 *
 * @param weakest the correlation nearest to 0 that the members take
 */
record MixedVariance(Map<String, Double> heston, Interval mixing, double weakest) {
    private static final String RHO = "rho";

    static MixedVariance of(Benchmark benchmark, Map<String, List<Double>> limits) {
        Map<String, List<Double>> ofHeston = new HashMap<>(limits);
        Interval mixing = interval(requireNonNullElse(ofHeston.remove(LocalStochasticVol.MIXING), List.of(0.0, 1.0)));
        return new MixedVariance(
                SurfaceFamily.heston(benchmark, ofHeston),
                mixing,
                interval(limits.getOrDefault(RHO, List.of(-1.0, 1.0))).clamp(0));
    }

    private static Interval interval(List<Double> limits) {
        return new Interval(limits.get(0), limits.get(limits.size() - 1));
    }

    boolean fixed() {
        return mixing.low() == mixing.high();
    }

    boolean weakens() {
        return !fixed() && weakest != rho(0);
    }

    double rho(double weakening) {
        double fitted = requireNonNull(heston.get(RHO));
        return fitted + weakening * (weakest - fitted);
    }

    Map<String, Double> parameters(SurfaceDraws.Point point) {
        Map<String, Double> parameters = new LinkedHashMap<>(Map.of(LocalStochasticVol.MIXING, point.mixing()));
        parameters.putAll(heston);
        parameters.put(RHO, rho(point.weakening()));
        return parameters;
    }
}
