package org.pruval.notes;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.kernel.Tie;
import org.pruval.model.Model;
import org.pruval.model.parametric.BlackScholes;

/**
 * How closely one joint model's random numbers must be tied for its returns to have a correlation. Volatilities that wander apart,
 * and jumps that fall apart, make returns less alike than the numbers that drive them.
 *
 * @param returns by pair: the returns' correlation at each of {@link #DRIVERS}
 */
public record Copula(int legs, double[][] returns) {
    static final double[] DRIVERS = {-1, -0.6, 0, 0.4, 0.65, 0.8, 0.9, 0.96, 0.99, 1};

    /** A model counts in full if it misses no correlation by more than the first, and not at all from the second. */
    private static final double NEAR = 0.02, FAR = 0.06;

    /** Below this a correlation is too small to tell one model's from another's. */
    private static final double TELLING = 0.2;

    /** That of lognormal underlyings, whose returns are their random numbers. */
    public static Copula exact(int legs) {
        return new Copula(
                legs,
                Collections.nCopies(Correlations.pairs(legs).size(), DRIVERS).toArray(double[][]::new));
    }

    public static Copula of(List<Model> models, Concordance concordance) {
        if (lognormal(models)) {
            return exact(models.size());
        }
        double[][] found = concordance.atDrivers(models);
        // The same paths' error under lognormal models is taken out.
        double[][] control = concordance.lognormal();
        return new Copula(
                models.size(),
                IntStream.range(0, found[0].length)
                        .mapToObj(pair -> rising(i -> found[i][pair] - control[i][pair] + DRIVERS[i]))
                        .toArray(double[][]::new));
    }

    private static boolean lognormal(List<Model> models) {
        return models.size() == 1 || models.stream().allMatch(BlackScholes.class::isInstance);
    }

    /** It must be 0 at 0, and rise with the driver, to be turned round. */
    private static double[] rising(IntToDoubleFunction measured) {
        double[] values = new double[DRIVERS.length];
        int zero = Arrays.binarySearch(DRIVERS, 0);
        for (int i = zero + 1; i < values.length; i++) {
            values[i] = Math.max(values[i - 1] + 1e-9, Math.min(1, measured.applyAsDouble(i)));
        }
        for (int i = zero - 1; i >= 0; i--) {
            values[i] = Math.min(values[i + 1] - 1e-9, Math.max(-1, measured.applyAsDouble(i)));
        }
        return values;
    }

    /** Those of other joint models of its class: each is this one, scaled to what that model gives where these correlations are asked for. */
    public List<Copula> ofNeighbours(
            List<Model> own, List<List<Model>> others, double[] wanted, Concordance concordance) {
        if (lognormal(own)) {
            return Collections.nCopies(others.size(), this);
        }
        double[][] found = concordance.ofModels(
                Stream.concat(Stream.of(own), others.stream()).toList(), drivers(wanted));
        return IntStream.rangeClosed(1, others.size())
                .mapToObj(other -> new Copula(
                        legs,
                        IntStream.range(0, returns.length)
                                .mapToObj(pair -> rising(i -> returns[pair][i]
                                        * (Math.abs(found[0][pair]) < TELLING
                                                ? 1
                                                : found[other][pair] / found[0][pair])))
                                .toArray(double[][]::new)))
                .toList();
    }

    /** Of the random numbers, by pair. Where a correlation is out of reach, they come as near as they can. */
    public double[] drivers(double[] wanted) {
        return Correlations.repaired(
                legs,
                IntStream.range(0, wanted.length)
                        .mapToDouble(i -> new LinearInterpolator()
                                .interpolate(returns[i], DRIVERS)
                                .value(new Interval(returns[i][0], returns[i][DRIVERS.length - 1]).clamp(wanted[i])))
                        .toArray());
    }

    /** The correlations that the returns have when these are asked for. */
    public double[] reached(double[] wanted) {
        double[] drivers = drivers(wanted);
        return IntStream.range(0, drivers.length)
                .mapToDouble(i -> new LinearInterpolator()
                        .interpolate(DRIVERS, returns[i])
                        .value(new Interval(-1, 1).clamp(drivers[i])))
                .toArray();
    }

    /** The share of its weight that a model keeps, by how nearly it reaches these correlations. */
    public double fade(double[] wanted) {
        return new Interval(0, 1).clamp((FAR - MathArrays.distanceInf(reached(wanted), wanted)) / (FAR - NEAR));
    }

    public List<Tie> ties(double[] wanted) {
        return Correlations.ties(legs, drivers(wanted));
    }
}
