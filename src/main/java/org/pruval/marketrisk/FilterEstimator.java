package org.pruval.marketrisk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.calibration.ModeSearch;
import org.pruval.calibration.Unknown;

/**
 * The sound estimator of models IV to VI: the mode of the filter's likelihood, under wide priors, on the first days, and
 * then one Gauss-Newton step a day. Filters that run a little to each side give that day's slope.
 */
final class FilterEstimator implements Estimator {
    private static final double BUMP = 1e-4;

    /** At the mode of the first days. */
    final double logLikelihood;

    private final JointModel model;
    private final JointSeries series;
    private final LeastSquares rates;
    private final List<Unknown> unknowns = new ArrayList<>();
    private final double start;

    /** At the estimate, then with each parameter bumped. */
    private List<VolatilityFilter> filters;

    private RealVector point;
    private RealMatrix covariance;
    private int day;

    FilterEstimator(JointModel model, JointSeries series, int last) {
        this.model = model;
        this.series = series;
        rates = new LeastSquares(model.rate() ? JointModel.RATE : JointModel.BROWNIAN, series, last, 0);
        double scale = requireNonNull(rates.parameters().get("sigma"));
        start = Math.max(
                scale / 4,
                Math.sqrt(StatUtils.variance(IntStream.rangeClosed(1, 40)
                                .mapToDouble(series::move)
                                .toArray())
                        / JointSeries.DAY));
        priors(scale);
        ModeSearch search = new ModeSearch(
                x -> run(filter(new ArrayRealVector(x)), last) - StatUtils.sumSq(x) / 2, new double[unknowns.size()]);
        point = search.point;
        covariance = search.axes.multiplyTransposed(search.axes);
        logLikelihood = search.log + point.dotProduct(point) / 2;
        filters = around();
        filters.forEach(filter -> run(filter, last));
        day = last;
    }

    /** They are in units of the asset's own volatility. */
    private void priors(double scale) {
        if (model.rate()) {
            unknowns.addAll(List.of(Unknown.between("rhoRS", -1, 0, 1, 1), Unknown.between("rhoRSigma", -1, 0, 1, 1)));
        } else {
            unknowns.add(Unknown.normal("mu", 0, 2 * scale));
        }
        unknowns.addAll(
                model.walks()
                        ? List.of(Unknown.normal("muSigma", 0, 1), Unknown.positive("nu", 0.7, 1.2))
                        : List.of(
                                Unknown.positive("muSigma", scale, 0.7),
                                Unknown.positive("gammaSigma", 5, 1.5),
                                Unknown.positive("nu", scale, 1.2)));
        unknowns.add(Unknown.between("rhoSSigma", -1, 0, 1, 1.2));
        for (int side = 1; model.jumps() && side >= -1; side -= 2) {
            String name = side > 0 ? "Up" : "Down";
            int sign = side;
            unknowns.addAll(List.of(
                    Unknown.between("lambda" + name, 0, 2, 60, 1.2),
                    new Unknown("eta" + name, x -> sign * scale / 5 * FastMath.exp(0.7 * x)),
                    Unknown.positive("delta" + name, scale / 8, 0.7)));
        }
    }

    private VolatilityFilter filter(RealVector at) {
        return new VolatilityFilter(model, Unknown.values(unknowns, at.toArray()), start);
    }

    private List<VolatilityFilter> around() {
        return IntStream.range(-1, unknowns.size())
                .mapToObj(bumped -> {
                    RealVector at = point.copy();
                    if (bumped >= 0) {
                        at.addToEntry(bumped, BUMP);
                    }
                    return filter(at);
                })
                .toList();
    }

    private double run(VolatilityFilter filter, int last) {
        return IntStream.rangeClosed(1, last)
                .mapToDouble(at -> step(filter, at))
                .sum();
    }

    private double step(VolatilityFilter filter, int at) {
        return filter.step(series.move(at), model.rate() ? series.rates()[at - 1] : 0, rates.rateScores[at]);
    }

    @Override
    public void advance() {
        day++;
        rates.advance();
        double[] logs =
                filters.stream().mapToDouble(filter -> step(filter, day)).toArray();
        RealVector slope = new ArrayRealVector(IntStream.range(1, logs.length)
                .mapToDouble(i -> (logs[i] - logs[0]) / BUMP)
                .toArray());
        RealVector gain = covariance.operate(slope);
        double share = 1 / (1 + slope.dotProduct(gain));
        covariance = covariance.subtract(gain.outerProduct(gain).scalarMultiply(share));
        point = point.add(gain.mapMultiply(share));
        List<VolatilityFilter> moved = around();
        for (int i = 0; i < moved.size(); i++) {
            moved.get(i).mean = filters.get(i).mean;
            moved.get(i).variance = filters.get(i).variance;
        }
        filters = moved;
    }

    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> values = new LinkedHashMap<>(model.rate() ? rates.parameters() : Map.of());
        values.remove("sigma");
        values.putAll(Unknown.values(unknowns, point.toArray()));
        return values;
    }

    @Override
    public State state() {
        return new State(0, rates.state().rate(), filters.get(0).mean, Math.sqrt(filters.get(0).variance));
    }
}
