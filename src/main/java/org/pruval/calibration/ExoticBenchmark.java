package org.pruval.calibration;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.util.MathArrays;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.ModelClass;
import org.pruval.pricing.Claim;
import org.pruval.pricing.Estimate;
import org.pruval.pricing.European;
import org.pruval.pricing.Grids;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.Simulation;
import org.pruval.pricing.VanillaPricer;

/**
 * Quoted exotics as extra benchmarks (thesis 4.2.2). A simulation for every trial of the search would be too slow, so
 * simulated prices are made linear in the parameters around a point, and the calibrator moves that point with the fit.
 */
public final class ExoticBenchmark {
    public static final ExoticBenchmark NONE = new ExoticBenchmark(List.of(), Curve.flat(1, 0, 0), LocalDate.EPOCH, 0);

    private static final int LEVEL_PATHS = 16 * Simulation.BLOCK;
    private static final int SLOPE_PATHS = 4 * Simulation.BLOCK;
    /** Slopes are taken over this share of a parameter's size, to each side. */
    private static final double MOVE = 0.05;

    private final List<ExoticQuote> quotes;
    private final List<Claim> claims;
    private final Curve curve;
    private final Map<Schedule, TimeGrid> grids;
    private final long seed;

    public ExoticBenchmark(List<ExoticQuote> quotes, Curve curve, LocalDate today, long seed) {
        this.quotes = quotes;
        this.claims = quotes.stream().map(quote -> quote.product().claim(curve)).toList();
        this.curve = curve;
        this.grids = Grids.of(claims, today, curve);
        this.seed = seed;
    }

    public List<ExoticQuote> quotes() {
        return quotes;
    }

    boolean simulated() {
        return !grids.isEmpty();
    }

    /** The quotes' prices as a function of the parameters: exact at the centre, and everywhere for those not simulated. */
    UnaryOperator<double[]> around(double[] centre, SearchSpace space) {
        List<ToDoubleFunction<double[]>> prices =
                claims.stream().map(claim -> price(claim, centre, space)).toList();
        return values -> prices.stream()
                .mapToDouble(price -> price.applyAsDouble(values))
                .toArray();
    }

    private ToDoubleFunction<double[]> price(Claim claim, double[] centre, SearchSpace space) {
        ModelClass modelClass = space.modelClass();
        if (!(claim instanceof PathPayoff payoff)) {
            return values -> exact(claim, modelClass.model(values));
        }
        double[] origin = space.unit(centre);
        Model pilot = modelClass.model(centre);
        List<Simulation.Entry> moved = new ArrayList<>();
        double[] spans = new double[origin.length];
        for (int axis = 0; axis < origin.length; axis++) {
            double move = MOVE * space.parameter(axis).scale(space.value(axis, centre)) / space.slope(axis, centre);
            for (int side : new int[] {-1, 1}) {
                double[] unit = origin.clone();
                unit[axis] = Math.min(Math.max(origin[axis] + side * Math.min(move, 0.05), 0), 1);
                spans[axis] += side * unit[axis];
                moved.add(new Simulation.Entry(modelClass.model(space.values(unit)), pilot));
            }
        }
        double level = simulate(payoff, List.of(new Simulation.Entry(pilot, pilot)), false, LEVEL_PATHS)
                .price(0);
        double[] slopes = new double[origin.length];
        if (!moved.isEmpty()) {
            Estimate sides = simulate(payoff, moved, true, SLOPE_PATHS);
            Arrays.setAll(slopes, axis -> (sides.price(2 * axis + 1) - sides.price(2 * axis)) / spans[axis]);
        }
        return values -> level
                + new ArrayRealVector(slopes)
                        .dotProduct(new ArrayRealVector(MathArrays.ebeSubtract(space.unit(values), origin)));
    }

    /** By quote. */
    public double[] prices(Model model) {
        return claims.stream()
                .mapToDouble(claim -> prices(claim, List.of(model), false, LEVEL_PATHS)[0])
                .toArray();
    }

    /** By quote and model: its price less that under the first model. */
    public double[][] differences(List<Model> models) {
        return claims.stream()
                .map(claim -> prices(claim, models, true, SLOPE_PATHS))
                .map(prices ->
                        Arrays.stream(prices).map(price -> price - prices[0]).toArray())
                .toArray(double[][]::new);
    }

    private double[] prices(Claim claim, List<Model> models, boolean differences, int paths) {
        if (!(claim instanceof PathPayoff payoff)) {
            return models.stream().mapToDouble(model -> exact(claim, model)).toArray();
        }
        Estimate estimate = simulate(
                payoff,
                models.stream()
                        .map(model -> new Simulation.Entry(model, models.get(0)))
                        .toList(),
                differences,
                paths);
        return IntStream.range(0, models.size()).mapToDouble(estimate::price).toArray();
    }

    private double exact(Claim claim, Model model) {
        return claim instanceof European european
                ? new VanillaPricer(model, curve).price(european)
                : ((Claim.Cash) claim).value();
    }

    private Estimate simulate(PathPayoff payoff, List<Simulation.Entry> entries, boolean differences, int paths) {
        Simulation simulation =
                new Simulation(entries, requireNonNull(grids.get(payoff.schedule())), curve, seed, differences);
        List<Estimate> estimates = simulation.prepare(List.of(payoff));
        simulation.extend(estimates, paths);
        return estimates.get(0);
    }
}
