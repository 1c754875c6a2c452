package org.pruval.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.base.NumericalException;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.Smile;

/** How well one class's parameters agree with all that is known: the quotes, any exotic quotes, and any earlier run. */
public final class Posterior {
    private static final double BUMP = 1e-6;
    private static final double COARSEST = 1e-7;
    /** The precision of a uniform variable on the unit interval: what the bounds alone tell. */
    private static final double BOUNDS_PRECISION = 12;

    final Benchmark benchmark;
    final Noise noise;
    final Prior prior;
    final ExoticBenchmark exotics;

    private final SearchSpace space;
    private final UnaryOperator<double[]> exoticPrices;

    /** Of the prices behind a density, as a share of the forward. */
    private final double tolerance;

    public Posterior(
            SearchSpace space, Benchmark benchmark, Likelihood likelihood, Prior prior, ExoticBenchmark exotics) {
        this(space, benchmark, likelihood.on(benchmark), prior, exotics, values -> new double[0], Benchmark.FINE);
    }

    private Posterior(
            SearchSpace space,
            Benchmark benchmark,
            Noise noise,
            Prior prior,
            ExoticBenchmark exotics,
            UnaryOperator<double[]> exoticPrices,
            double tolerance) {
        this.tolerance = tolerance;
        this.space = space;
        this.benchmark = benchmark;
        this.noise = noise;
        this.prior = prior;
        this.exotics = exotics;
        this.exoticPrices = exoticPrices;
    }

    /** The exotic quotes count only from here on, priced around this point. */
    Posterior withExoticsAround(double[] values) {
        return new Posterior(space, benchmark, noise, prior, exotics, exotics.around(values, space), tolerance);
    }

    /** For the models around this best fit. Their prices need be no finer than a thousandth of its error, or of the cheapest quote. */
    Posterior around(double[] best) {
        double[] prices = benchmark.prices(model(best));
        double error = Math.min(
                benchmark.rmse(prices),
                benchmark.quotes().stream().mapToDouble(Quote::mid).min().orElseThrow());
        return new Posterior(
                space,
                benchmark,
                noise.around(prices),
                prior,
                exotics,
                exoticPrices,
                new Interval(Benchmark.FINE, COARSEST).clamp(1e-3 * error / benchmark.spot()));
    }

    public SearchSpace space() {
        return space;
    }

    /** @throws NumericalException if the values are no model */
    Model model(double[] values) {
        space.modelClass().violation(values).ifPresent(rule -> {
            throw new NumericalException(rule);
        });
        return space.modelClass().model(values);
    }

    double[] exoticPrices(double[] values) {
        return exoticPrices.apply(values);
    }

    double[] exoticResiduals(double[] values) {
        double[] prices = exoticPrices(values);
        return IntStream.range(0, prices.length)
                .mapToDouble(i -> exotics.quotes().get(i).residual(prices[i]))
                .toArray();
    }

    /** The residuals whose scale is known to be 1: the exotic quotes', then the prior's. */
    double[] penalties(double[] values) {
        return MathArrays.concatenate(exoticResiduals(values), prior.residuals(values));
    }

    /** Of the quotes, vanilla and exotic. */
    double logLikelihood(double[] values, double[] prices) {
        return noise.logLikelihood(prices) - StatUtils.sumSq(exoticResiduals(values)) / 2;
    }

    /** The log-likelihood plus the log prior, up to a constant; minus infinity for values that are no model. */
    public double logDensity(double[] values) {
        try {
            return logLikelihood(values, benchmark.prices(model(values), tolerance))
                    - StatUtils.sumSq(prior.residuals(values)) / 2;
        } catch (NumericalException unpriceable) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** The same at a point of the search space's cube, or outside it. */
    public double logDensityAt(double[] unit) {
        return Arrays.stream(unit).allMatch(share -> share >= 0 && share <= 1)
                ? logDensity(space.values(unit))
                : Double.NEGATIVE_INFINITY;
    }

    /** On the cube: the inverse of the Gauss-Newton curvature at these values (thesis 5.5). */
    public RealMatrix covariance(double[] values) {
        double[] unit = space.unit(values);
        double[] centre = space.values(unit);
        List<Smile> smiles = benchmark.smiles(model(centre), Benchmark.FINE);
        double[] deviations = noise.deviations(benchmark.prices(smiles));
        UnaryOperator<double[]> standardised = point -> MathArrays.concatenate(
                MathArrays.ebeDivide(
                        noise.smooth(benchmark.prices(smiles.stream()
                                .map(smile -> model(point).smileLike(smile))
                                .toList())),
                        deviations),
                penalties(point));
        RealVector base = new ArrayRealVector(standardised.apply(centre));
        RealMatrix jacobian = MatrixUtils.createRealMatrix(base.getDimension() + unit.length, unit.length);
        for (int axis = 0; axis < unit.length; axis++) {
            double[] bumped = unit.clone();
            double bump = unit[axis] > 0.5 ? -BUMP : BUMP;
            bumped[axis] += bump;
            RealVector bounds = new ArrayRealVector(unit.length);
            bounds.setEntry(axis, Math.sqrt(BOUNDS_PRECISION));
            jacobian.setColumnVector(
                    axis,
                    new ArrayRealVector(standardised.apply(space.values(bumped)))
                            .subtract(base)
                            .mapDivide(bump)
                            .append(bounds));
        }
        return new SingularValueDecomposition(jacobian).getCovariance(0);
    }
}
