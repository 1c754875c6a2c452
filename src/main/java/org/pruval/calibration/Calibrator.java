package org.pruval.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.calibration.LocalSearch.Effort;
import org.pruval.calibration.LocalSearch.Objective;
import org.pruval.calibration.LocalSearch.Outcome;
import org.pruval.market.Quote;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Parameter;

/** Finds the distinct minima of one model class from many starts (thesis 4.1.5). For one use. */
public final class Calibrator {
    /** The thesis's threshold: a model with less than this share of the best one's weight is negligible. */
    public static final double NEGLIGIBLE_WEIGHT = 1e-3;

    private static final double DISTINCT = 0.05;
    /** A scout that ends with this many times the best one's cost is not followed up. */
    private static final double HOPELESS = 3;
    /** A penalised fit is repeated until the errors' scale, and any simulated exotic price, has settled. */
    private static final int MOST_ROUNDS = 10;
    /** In half-spreads. */
    private static final double SETTLED = 0.25;
    /** A parameter whose posterior deviation is above this share of its size is not identified. */
    private static final double LOOSE = 0.5;

    private final SearchSpace space;
    private final ModelClass modelClass;
    private final Benchmark benchmark;
    private final @Nullable Loss loss;
    private Posterior posterior;

    /** @param loss null fits by the likelihood itself */
    public Calibrator(Posterior posterior, @Nullable Loss loss) {
        this.posterior = posterior;
        this.space = posterior.space();
        this.modelClass = space.modelClass();
        this.benchmark = posterior.benchmark;
        this.loss = loss;
    }

    /** After the fit, it prices any exotic quotes around the best minimum. */
    public Posterior posterior() {
        return posterior;
    }

    /** The minima, best first. */
    public List<Fit> fit() {
        SobolSequenceGenerator sobol =
                new SobolSequenceGenerator(modelClass.parameters().size());
        sobol.skipTo(0);
        return fit(Stream.generate(sobol::nextVector)
                .limit(modelClass.starts(space.dimension()))
                .map(space::start)
                .toList());
    }

    /** @throws NumericalException if no start leads to a fit */
    public List<Fit> fit(List<double[]> starts) {
        if (benchmark.size() < space.dimension()) {
            throw new NumericalException("it has " + space.dimension() + " parameters, but the benchmark has only "
                    + Text.count(benchmark.size(), "quote"));
        }
        Residuals exact = loss != null ? loss.on(benchmark) : posterior.noise::residuals;
        Residuals smooth = loss != null ? exact : posterior.noise::smooth;
        List<Outcome> scouted = descend(starts, Objective.of(smooth), Effort.SCOUT);
        double limit = HOPELESS * scouted.get(0).cost();
        List<Outcome> minima = descend(
                ends(scouted.stream().filter(scout -> scout.cost() <= limit).toList()),
                Objective.of(smooth),
                Effort.FINISH);
        if (loss == null && posterior.noise.flat()) {
            minima = descend(ends(minima), Objective.of(exact), Effort.FINISH);
        }
        if (posterior.prior.means().length > 0 || !posterior.exotics.quotes().isEmpty()) {
            minima = penalised(minima, exact);
        }
        posterior = posterior.around(minima.get(0).values());
        double floor = posterior.logDensity(minima.get(0).values()) + FastMath.log(NEGLIGIBLE_WEIGHT);
        if (Double.isInfinite(floor)) {
            throw new NumericalException(Text.format(
                    "no fit is inside every spread (the best is inside %.0f%%)",
                    100 * benchmark.insideSpread(prices(minima.get(0)))));
        }
        return Stream.concat(
                        Stream.of(minima.get(0)),
                        minima.stream()
                                .skip(1)
                                .filter(minimum -> minimum.converged()
                                        && !modelClass.degenerate(minimum.values())
                                        && posterior.logDensity(minimum.values()) >= floor))
                .map(this::describe)
                .toList();
    }

    /** A loss is penalised as it stands (2.15). The likelihood's residuals are put on their own scale, which gives the posterior's mode. */
    private List<Outcome> penalised(List<Outcome> unpenalised, Residuals residuals) {
        List<Outcome> minima = unpenalised;
        posterior = posterior.withExoticsAround(minima.get(0).values());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double scale = scale(minima.get(0));
            List<double[]> starts = new ArrayList<>(ends(minima));
            if (round == 0 && posterior.prior.means().length > 0) {
                starts.add(posterior.prior.means());
            }
            Posterior current = posterior;
            // Simulated prices are known only near one point, so only one minimum can be followed.
            minima = descend(
                    current.exotics.simulated() ? starts.subList(0, 1) : starts,
                    new Objective(residuals, 1 / scale, current::penalties),
                    Effort.FINISH);
            double[] best = minima.get(0).values();
            posterior = posterior.withExoticsAround(best);
            if (Math.abs(scale(minima.get(0)) / scale - 1) < 1e-3
                    && MathArrays.distanceInf(current.exoticResiduals(best), posterior.exoticResiduals(best))
                            < SETTLED) {
                return minima;
            }
        }
        return List.of(new Outcome(minima.get(0).values(), minima.get(0).cost(), false));
    }

    private double scale(Outcome outcome) {
        return loss != null ? 1 : posterior.noise.scale(prices(outcome));
    }

    private double[] prices(Outcome outcome) {
        return benchmark.prices(modelClass.model(outcome.values()));
    }

    private static List<double[]> ends(List<Outcome> outcomes) {
        return outcomes.stream().map(Outcome::values).toList();
    }

    /** The distinct ends of the descents, best first. */
    private List<Outcome> descend(List<double[]> starts, Objective objective, Effort effort) {
        List<Outcome> distinct = new ArrayList<>();
        Parallel.map(starts.size(), i -> LocalSearch.from(starts.get(i), posterior, objective, effort)).stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Outcome::cost))
                .forEachOrdered(outcome -> {
                    if (distinct.stream().allMatch(kept -> differ(kept.values(), outcome.values()))) {
                        distinct.add(outcome);
                    }
                });
        if (distinct.isEmpty()) {
            throw new NumericalException("none of its starting points can price the benchmark");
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
        double[] prices = prices(outcome);
        double[] exotic = posterior.exoticPrices(values);
        double squares = benchmark.size() * FastMath.pow(benchmark.rmse(prices), 2);
        Map<String, Double> byId = new LinkedHashMap<>();
        for (int i = 0; i < exotic.length; i++) {
            ExoticQuote quote = posterior.exotics.quotes().get(i);
            byId.put(quote.id(), exotic[i]);
            squares += FastMath.pow(exotic[i] - quote.mid(), 2);
        }
        return new Fit(
                modelClass.named(values),
                space.dimension(),
                posterior.logLikelihood(values, prices),
                Math.sqrt(squares / (benchmark.size() + exotic.length)),
                benchmark.insideSpread(prices),
                outcome.converged(),
                space.onBound(values),
                unidentified(values),
                byId);
    }

    /** One expiry cannot show mean reversion (thesis 4.2.2), however sharp the fit of noise-free quotes may look. */
    private List<String> unidentified(double[] values) {
        if (space.dimension() == 0) {
            return List.of();
        }
        boolean oneDate =
                benchmark.quotes().stream().map(Quote::years).distinct().count() == 1
                        && posterior.penalties(values).length == 0;
        RealMatrix covariance = posterior.covariance(values);
        return IntStream.range(0, space.dimension())
                .filter(axis -> {
                    Parameter parameter = space.parameter(axis);
                    double size = parameter.logarithmic()
                            ? space.value(axis, values)
                            : Math.max(
                                    Math.abs(space.value(axis, values)),
                                    (parameter.starts().high()
                                                    - parameter.starts().low())
                                            / 4);
                    return Math.sqrt(covariance.getEntry(axis, axis)) * space.slope(axis, values) > LOOSE * size
                            || (oneDate && parameter.name().startsWith("kappa"));
                })
                .mapToObj(axis -> space.parameter(axis).name())
                .toList();
    }
}
