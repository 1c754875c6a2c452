package org.pruval.pricing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.market.exercise.ExactPrices;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.local.LocalVol;
import org.pruval.model.parametric.BlackScholes;

/** Prices products under one model. */
public final class Pricer {
    private static final int FIRST_PATHS = 16 * Simulation.BLOCK;
    private static final int MOST_PATHS = 256 * Simulation.BLOCK;
    /** Without a fixed path count, a simulation or a grid is refined to this error, as a share of the price or else of spot. */
    private static final double RELATIVE_ERROR = 1e-3;

    private static final double NEGLIGIBLE = 1e-6;

    /** What one node of a grid costs in one step, in path-steps. */
    private static final double NODE_STEP = 30;

    /** Of one unit. */
    public record Price(double price, double standardError, String method, int paths) {}

    /**
     * @param paths null lets the error decide
     * @param mostWork in path-steps; a payoff's reading of a path counts as a few steps
     */
    public record Effort(long seed, @Nullable Integer paths, double mostWork) {}

    private Pricer() {}

    /** @throws NumericalException if a price cannot be had */
    public static List<Price> price(
            List<EquityProduct> products, Model model, Curve curve, @Nullable LocalDate today, Effort effort) {
        List<Claim> claims =
                products.stream().map(product -> product.claim(curve)).toList();
        VanillaPricer vanillas = new VanillaPricer(model, curve);
        Map<Claim, Price> solved = solved(claims, vanillas, curve, effort);
        List<Claim> simulated = claims.stream()
                .filter(claim -> !solved.containsKey(claim))
                .filter(claim -> !(model instanceof BlackScholes && claim instanceof AmericanPayoff))
                .toList();
        List<PathPayoff> payoffs = PathPayoff.among(simulated);
        Map<Schedule, TimeGrid> grids = Grids.of(simulated, today, curve);
        Integer paths = effort.paths();
        double affordable = affordablePaths(payoffs, grids.values(), effort);
        Map<Claim, Estimate> estimates = new HashMap<>();
        payoffs.stream()
                .collect(Collectors.groupingBy(payoff -> grids.get(payoff.schedule())))
                .forEach((grid, onGrid) -> {
                    Simulation simulation = new Simulation(
                            List.of(new Simulation.Entry(model, model)), grid, curve, effort.seed(), false);
                    List<Estimate> open = simulation.prepare(onGrid);
                    open.forEach(estimate -> estimates.put(estimate.payoff, estimate));
                    for (int count = requireNonNullElse(paths, FIRST_PATHS); !open.isEmpty(); count *= 2) {
                        simulation.extend(open, count);
                        open = paths != null || 2.0 * count > Math.min(MOST_PATHS, affordable)
                                ? List.of()
                                : open.stream()
                                        .filter(estimate ->
                                                estimate.standardError(0) > tolerance(estimate.price(0), curve))
                                        .toList();
                    }
                });
        return claims.stream()
                .map(claim -> {
                    Price onGrid = solved.get(claim);
                    if (onGrid != null) {
                        return onGrid;
                    }
                    ExactPrices.Price exact =
                            model instanceof BlackScholes flat ? exact(claim, curve, flat.sigma()) : null;
                    if (exact != null) {
                        return new Price(exact.value(), 0, exact.method(), 0);
                    }
                    if (claim instanceof PathPayoff payoff) {
                        Estimate estimate = requireNonNull(estimates.get(claim));
                        return new Price(
                                bounded(estimate.price(0), payoff, vanillas),
                                estimate.standardError(0),
                                claim.method(),
                                estimate.paths(0));
                    }
                    return claim instanceof European european
                            ? new Price(vanillas.price(european), 0, model.smileMethod(), 0)
                            : new Price(((Claim.Cash) claim).value(), 0, claim.method(), 0);
                })
                .toList();
    }

    private static double bounded(double price, PathPayoff payoff, VanillaPricer vanillas) {
        return Math.min(Math.max(price, payoff.floor()), payoff.cap(vanillas));
    }

    private static double tolerance(double price, Curve curve) {
        return Math.max(RELATIVE_ERROR * Math.abs(price), NEGLIGIBLE * curve.spot());
    }

    /** The barriers that finite differences price in less work than their share of a simulation could take. A fixed number of paths asks for simulation. */
    private static Map<Claim, Price> solved(List<Claim> claims, VanillaPricer vanillas, Curve curve, Effort effort) {
        Map<Claim, Price> prices = new HashMap<>();
        if (!(vanillas.model() instanceof LocalVol local) || effort.paths() != null || curve.cash() != null) {
            return prices;
        }
        List<PathPayoff> payoffs = PathPayoff.among(claims);
        for (PathPayoff payoff : payoffs) {
            SingleBarrier barrier = payoff.singleBarrier().orElse(null);
            if (barrier == null) {
                continue;
            }
            double simulation =
                    MOST_PATHS * (reading(payoff) + (double) payoff.schedule().times().length / payoffs.size());
            double mostWork = Math.min(simulation, effort.mostWork() / payoffs.size()) / NODE_STEP;
            OptionalDouble price = new BarrierEquation(
                            barrier, local.surface(), curve, vanillas.price(barrier.option()))
                    .price(value -> tolerance(value, curve), mostWork);
            price.ifPresent(value ->
                    prices.put(payoff, new Price(bounded(value, payoff, vanillas), 0, local.smileMethod(), 0)));
        }
        return prices;
    }

    /** Null for a claim that Black-Scholes prices as any other model does. */
    private static ExactPrices.@Nullable Price exact(Claim claim, Curve curve, double volatility) {
        if (claim instanceof AmericanPayoff american) {
            European option = american.option();
            return ExactPrices.american(option.type(), option.strike(), option.years(), curve, volatility);
        }
        return claim instanceof European option
                        && !option.digital()
                        && !curve.dividends(option.years()).isEmpty()
                ? ExactPrices.european(option.type(), option.strike(), option.years(), curve, volatility)
                : null;
    }

    /** What it costs a payoff to read one path, in path-steps. */
    private static double reading(PathPayoff payoff) {
        return 5 + payoff.schedule().times().length / (payoff instanceof AmericanPayoff ? 2.0 : 20.0);
    }

    private static double affordablePaths(List<PathPayoff> payoffs, Collection<TimeGrid> grids, Effort effort) {
        double affordable = effort.mostWork()
                / (grids.stream().distinct().mapToDouble(TimeGrid::steps).sum()
                        + payoffs.stream().mapToDouble(Pricer::reading).sum());
        if (requireNonNullElse(effort.paths(), FIRST_PATHS) + Simulation.BLOCK > affordable) {
            throw new BadInputException(
                    "too-much-work",
                    Text.format(
                            "these positions can have at most %,.0f paths in one request. Lower simulation.paths, or split the request.",
                            Math.max(0, affordable - Simulation.BLOCK)));
        }
        return affordable;
    }
}
