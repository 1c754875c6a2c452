package org.pruval.rates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.regression.SimpleRegression;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.NumericalException;
import org.pruval.calibration.ModeSearch;

/** Maximum likelihood. The search sees the data centred and in units of their shocks, so their scale cannot matter. */
final class GarchEstimator {
    /** alpha + beta stays below this, so that the variance has a long-run level. */
    static final double MOST_PERSISTENCE = 0.9995;

    private final double[] series;
    private final boolean autoregressive;
    private final double centre;
    private final double level;
    private final double slope;
    private final double unit;

    /**
     * @param autoregressive false holds phi1 at zero
     * @throws NumericalException if the series is constant
     */
    GarchEstimator(double[] series, boolean autoregressive) {
        this.series = series;
        this.autoregressive = autoregressive;
        SimpleRegression line = new SimpleRegression();
        IntStream.range(1, series.length).forEach(day -> line.addData(series[day - 1], series[day]));
        centre = StatUtils.mean(series);
        level = Math.sqrt(StatUtils.variance(series));
        slope = autoregressive ? line.getSlope() : 0;
        unit = autoregressive ? Math.sqrt(line.getMeanSquareError()) : level;
        if (!(unit > 1e-7 * level && level > 1e-12 * Math.abs(centre))) {
            throw new NumericalException(
                    "the series is constant, or moves without noise, so it has no volatility to estimate");
        }
    }

    Garch estimate() {
        ToDoubleFunction<double[]> likelihood =
                x -> at(x).through(series).logLikelihood() + (series.length - 1) * FastMath.log(unit);
        int size = autoregressive ? 5 : 4;
        ModeSearch search = Stream.of(0.0, 3.0)
                .map(persistence ->
                        new ModeSearch(likelihood, Arrays.copyOf(new double[] {0, -persistence, persistence}, size)))
                .max(Comparator.comparingDouble(found -> found.log))
                .orElseThrow();
        // On these axes the Hessian is near the identity, so steps along central slopes give the last digits.
        RealVector point = search.point;
        for (int round = 0; round < 30; round++) {
            RealVector from = point;
            RealVector slopes = new ArrayRealVector(IntStream.range(0, size)
                    .mapToDouble(axis -> {
                        RealVector move = search.axes.getColumnVector(axis).mapMultiply(1e-3);
                        return (likelihood.applyAsDouble(from.add(move).toArray())
                                        - likelihood.applyAsDouble(
                                                from.subtract(move).toArray()))
                                / 2e-3;
                    })
                    .toArray());
            point = from.add(search.axes.operate(slopes));
            if (!(likelihood.applyAsDouble(point.toArray()) > likelihood.applyAsDouble(from.toArray()) - 1e-10)) {
                return at(from.toArray());
            }
        }
        return at(point.toArray());
    }

    private Garch at(double[] x) {
        double phi1 = autoregressive ? slope + x[4] * unit / level : 0;
        double persistence = MOST_PERSISTENCE / (1 + FastMath.exp(-2 - x[2]));
        double share = 1 / (1 + FastMath.exp(2 - x[3]));
        return new Garch(
                centre * (1 - phi1) + unit * x[0],
                phi1,
                unit * unit * FastMath.exp(x[1] - 2),
                persistence * share,
                persistence * (1 - share));
    }

    /** From the Hessian, and Bollerslev and Wooldridge's (1992), which hold for shocks that are not normal. */
    record Errors(Garch hessian, Garch robust) {}

    /** Empty where the maximum is no interior one. */
    Optional<Errors> errors(Garch best) {
        int[] free = autoregressive ? new int[] {0, 1, 2, 3, 4} : new int[] {0, 2, 3, 4};
        double[] steps = MathArrays.scale(
                1e-4, new double[] {unit, unit / FastMath.hypot(level, centre), best.omega(), 0.1, 0.1});
        double[] values = {best.phi0(), best.phi1(), best.omega(), best.alpha(), best.beta()};
        Function<int[], Garch.Path> moved = signs -> {
            double[] at = values.clone();
            at[signs[0]] += signs[1] * steps[signs[0]];
            at[signs[2]] += signs[3] * steps[signs[2]];
            return of(at).through(series);
        };
        RealMatrix information = MatrixUtils.createRealMatrix(free.length, free.length);
        RealMatrix scores = MatrixUtils.createRealMatrix(series.length - 1, free.length);
        for (int i = 0; i < free.length; i++) {
            Garch.Path up = moved.apply(new int[] {free[i], 1, 0, 0});
            Garch.Path down = moved.apply(new int[] {free[i], -1, 0, 0});
            scores.setColumn(
                    i,
                    IntStream.range(0, series.length - 1)
                            .mapToDouble(day -> (up.logDensity(day) - down.logDensity(day)) / 2)
                            .toArray());
            for (int j = 0; j <= i; j++) {
                double bend = 0;
                for (int corner = 0; corner < 4; corner++) {
                    int first = corner < 2 ? 1 : -1;
                    int second = corner % 2 == 0 ? 1 : -1;
                    bend -= first
                            * second
                            * moved.apply(new int[] {free[i], first, free[j], second})
                                    .logLikelihood()
                            / 4;
                }
                information.setEntry(i, j, bend);
                information.setEntry(j, i, bend);
            }
        }
        try {
            RealMatrix inverse =
                    new CholeskyDecomposition(information, 1e-9, 0).getSolver().getInverse();
            Function<RealMatrix, Garch> deviations = covariance -> {
                double[] errors = new double[values.length];
                IntStream.range(0, free.length)
                        .forEach(i -> errors[free[i]] = steps[free[i]] * Math.sqrt(covariance.getEntry(i, i)));
                return of(errors);
            };
            return Optional.of(new Errors(
                            deviations.apply(inverse),
                            deviations.apply(inverse.multiply(scores.transposeMultiply(scores))
                                    .multiply(inverse))))
                    .filter(found -> Double.isFinite(found.robust().omega()));
        } catch (MathRuntimeException flat) {
            return Optional.empty();
        }
    }

    private static Garch of(double[] values) {
        return new Garch(values[0], values[1], values[2], values[3], values[4]);
    }
}
