package org.pruval.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.calibration.LocalSearch.Effort;
import org.pruval.calibration.LocalSearch.Outcome;
import org.pruval.model.ModelClass;

/** Finds the distinct minima of one model class from many starts (thesis 4.1.5). */
public final class Calibrator {
    /** The thesis's threshold: a model with less than this share of the best one's weight is negligible. */
    public static final double NEGLIGIBLE_WEIGHT = 1e-3;

    private static final int STARTS_A_PARAMETER = 2;
    private static final double DISTINCT = 0.05;
    /** A scout that ends with this many times the best one's cost is not followed up. */
    private static final double HOPELESS = 3;

    private final ModelClass modelClass;
    private final Benchmark benchmark;
    private final Likelihood likelihood;
    private final @Nullable Loss loss;

    /** @param loss null fits by the likelihood itself */
    public Calibrator(ModelClass modelClass, Benchmark benchmark, Likelihood likelihood, @Nullable Loss loss) {
        this.modelClass = modelClass;
        this.benchmark = benchmark;
        this.likelihood = likelihood;
        this.loss = loss;
    }

    /** The minima, best first. */
    public List<Fit> fit() {
        int count = modelClass.parameters().size();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(count);
        sobol.skipTo(0);
        Transform transform = new Transform(modelClass);
        return fit(Stream.generate(sobol::nextVector)
                .limit((long) STARTS_A_PARAMETER * count)
                .map(transform::start)
                .toList());
    }

    /** @throws NumericalException if no start leads to a fit */
    public List<Fit> fit(List<double[]> starts) {
        if (benchmark.size() < modelClass.parameters().size()) {
            throw new NumericalException("it has " + modelClass.parameters().size()
                    + " parameters, but the benchmark has only " + Text.count(benchmark.size(), "quote"));
        }
        UnaryOperator<double[]> smooth = (loss != null ? loss : likelihood.smoothLoss(benchmark)).on(benchmark);
        List<Outcome> scouted = descend(starts, smooth, Effort.SCOUT);
        double limit = HOPELESS * scouted.get(0).cost();
        List<Outcome> minima = descend(
                scouted.stream()
                        .filter(scout -> scout.cost() <= limit)
                        .map(Outcome::values)
                        .toList(),
                smooth,
                Effort.FINISH);
        if (loss == null && likelihood == Likelihood.FLAT_TOP) {
            minima = descend(
                    minima.stream().map(Outcome::values).toList(), likelihood.residuals(benchmark), Effort.FINISH);
        }
        Fit best = describe(minima.get(0));
        return Stream.concat(
                        Stream.of(best),
                        minima.stream()
                                .skip(1)
                                .filter(minimum -> minimum.converged() && !modelClass.degenerate(minimum.values()))
                                .map(this::describe)
                                .filter(fit ->
                                        fit.logLikelihood() - best.logLikelihood() >= FastMath.log(NEGLIGIBLE_WEIGHT)))
                .toList();
    }

    /** The distinct ends of the descents, best first. */
    private List<Outcome> descend(List<double[]> starts, UnaryOperator<double[]> residuals, Effort effort) {
        List<Outcome> distinct = new ArrayList<>();
        Parallel.map(starts.size(), i -> LocalSearch.from(starts.get(i), modelClass, benchmark, residuals, effort))
                .stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Outcome::cost))
                .forEachOrdered(outcome -> {
                    if (distinct.stream().allMatch(kept -> differ(kept.values(), outcome.values()))) {
                        distinct.add(outcome);
                    }
                });
        if (distinct.isEmpty()) {
            throw new NumericalException("none of its " + starts.size() + " starting points can price the benchmark");
        }
        return distinct;
    }

    private boolean differ(double[] a, double[] b) {
        if (modelClass.degenerate(a) && modelClass.degenerate(b)) {
            return false;
        }
        return IntStream.range(0, a.length)
                .anyMatch(i -> Math.abs(a[i] - b[i])
                        >= DISTINCT * modelClass.parameters().get(i).scale(a[i]));
    }

    private Fit describe(Outcome outcome) {
        double[] values = outcome.values();
        double[] prices = benchmark.prices(modelClass.model(values));
        Transform transform = new Transform(modelClass);
        return new Fit(
                modelClass.named(values),
                likelihood.on(benchmark).applyAsDouble(prices),
                benchmark.rmse(prices),
                benchmark.insideSpread(prices),
                outcome.converged(),
                IntStream.range(0, values.length)
                        .filter(i -> transform.onBound(i, values))
                        .mapToObj(modelClass.parameterNames()::get)
                        .toList());
    }
}
