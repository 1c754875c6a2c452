package org.pruval.pricing;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.BlackScholes;

/**
 * Delta and vega of path-dependent products under Black-Scholes, by simulating again on the same random numbers. A static
 * hedge misses what the path adds, which for a knock-out can be half the vega.
 */
public final class Bumps {
    private static final double SPOT = 0.02;
    /** Of the volatility. */
    private static final double VOL = 0.05;

    private static final int PATHS = 32_768;

    /** @param flat the Black-Scholes pricer that they hold for */
    public record Total(double delta, double vega, VanillaPricer flat) {}

    private Bumps() {}

    /** Products of one expiry on one grid, at the volatility that {@code smile} gives to the forward. */
    public static List<Total> of(
            List<EquityProduct> products, TimeGrid grid, Curve curve, VanillaPricer smile, long seed) {
        double years = products.get(0).years();
        double forward = curve.forward(years);
        double price = smile.price(European.vanilla(OptionType.CALL, forward, years)) / curve.discount(years);
        double vol = Math.max(0.01, Black.deviation(OptionType.CALL, forward, forward, price, 0) / Math.sqrt(years));
        Model flat = new BlackScholes(vol);
        double[][] byVol = prices(
                products,
                List.of(new BlackScholes(vol * (1 - VOL)), new BlackScholes(vol * (1 + VOL))),
                flat,
                grid,
                curve,
                seed);
        double[][] down = prices(products, List.of(flat), flat, grid, curve.scaled(1 - SPOT), seed);
        double[][] up = prices(products, List.of(flat), flat, grid, curve.scaled(1 + SPOT), seed);
        VanillaPricer pricer = new VanillaPricer(flat, curve);
        return IntStream.range(0, products.size())
                .mapToObj(i -> {
                    // A bump across the barrier is not taken, and the difference is then one-sided.
                    double middle = StatUtils.mean(byVol[i]);
                    double rise = (up[i].length > 0 ? up[i][0] : middle) - (down[i].length > 0 ? down[i][0] : middle);
                    return new Total(
                            rise / ((up[i].length + down[i].length) * SPOT * curve.spot()),
                            (byVol[i][1] - byVol[i][0]) / (2 * VOL * vol),
                            pricer);
                })
                .toList();
    }

    /** By product and model; none for a product that this spot settles. */
    private static double[][] prices(
            List<EquityProduct> products, List<Model> models, Model pilot, TimeGrid grid, Curve curve, long seed) {
        List<Claim> claims =
                products.stream().map(product -> product.claim(curve)).toList();
        Simulation simulation = new Simulation(
                models.stream().map(model -> new Simulation.Entry(model, pilot)).toList(), grid, curve, seed, true);
        List<Estimate> estimates = simulation.prepare(claims.stream()
                .filter(PathPayoff.class::isInstance)
                .map(PathPayoff.class::cast)
                .toList());
        simulation.extend(estimates, PATHS);
        Iterator<Estimate> next = estimates.iterator();
        double[][] prices = new double[claims.size()][];
        Arrays.setAll(
                prices,
                i -> claims.get(i) instanceof PathPayoff
                        ? IntStream.range(0, models.size())
                                .mapToDouble(next.next()::price)
                                .toArray()
                        : new double[0]);
        return prices;
    }
}
