package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.product.equity.Barrier;
import org.pruval.testing.Runs;

class GreeksTest {
    private static final double VOL = 0.2;

    /** Under Black-Scholes, against a bump of the closed form or of the simulation on other, and many more, random numbers. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "vanilla,1,call,105,2024-11-29,,,",
                "digital,1,put,95,2024-11-29,,,",
                "asian,1,call,98,2024-11-29,,,weekly",
                "asian,1,put,98,2024-11-29,,,weekly",
                "barrier,1,call,95,2024-11-29,120,up-out,",
                "barrier,1,put,100,2024-11-29,85,down-in,",
                "barrier,1,call,100,2024-11-29,90,down-out,"
            })
    void deltaAndVegaAgreeWithRepricing(String terms, @TempDir Path root) throws IOException {
        Position position = new Runs(root)
                .write(
                        "positions.csv",
                        "id,underlying,product,quantity,type,strike,expiry,barrier,barrier_type,fixings\nP,IDX," + terms
                                + "\n")
                .read()
                .positions()
                .get(0);
        EquityProduct product = (EquityProduct) Products.resolve(position, Runs.TODAY);
        Greeks greeks = value(product, 100, VOL).greeks();
        double delta =
                (value(product, 101, VOL).price() - value(product, 99, VOL).price()) / 2;
        double vega = (value(product, 100, VOL + 0.01).price()
                        - value(product, 100, VOL - 0.01).price())
                / 0.02;
        double hedged = greeks.vegas().stream().mapToDouble(Greeks.Vega::amount).sum();
        assertThat(greeks.delta()).isCloseTo(delta, withinPercentage(product instanceof Barrier ? 10 : 1));
        assertThat(hedged).isCloseTo(vega, withinPercentage(3));
    }

    private record Value(double price, Greeks greeks) {}

    private static Value value(EquityProduct product, double spot, double vol) {
        Curve curve = Curve.flat(spot, 0.03, 0.01);
        Model model = new BlackScholes(vol);
        VanillaPricer pricer = new VanillaPricer(model, curve);
        Claim claim = product.claim(curve);
        if (claim instanceof European european) {
            return new Value(pricer.price(european), Greeks.of(Map.of(european, 1.0), 0, pricer, curve));
        }
        PathPayoff payoff = (PathPayoff) claim;
        TimeGrid grid =
                Grids.plan(List.of(payoff.schedule()), Runs.TODAY, curve).get(payoff.schedule());
        Simulation simulation = new Simulation(List.of(new Simulation.Entry(model, model)), grid, curve, 1, false);
        List<Estimate> estimates = simulation.prepare(List.of(payoff));
        simulation.extend(estimates, 400_000);
        return new Value(
                estimates.get(0).price(0),
                estimates
                        .get(0)
                        .greeks(
                                0,
                                pricer,
                                new Bumps(grid, curve, 2, null)
                                        .of(List.of(product), pricer)
                                        .get(0)));
    }
}
