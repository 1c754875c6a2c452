package org.pruval.model.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Prices.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Test;
import org.pruval.base.Problems;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.Smile;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.pricing.Pricer;
import org.pruval.pricing.VanillaPricer;
import org.pruval.product.equity.BarrierType;
import org.pruval.store.Json;
import org.pruval.testing.Prices;
import org.pruval.testing.Shared;

/** SVCJ, SVVG, SVLS and SVTF. */
class MoreModelsTest {
    private static final Curve CURVE = Curve.flat(100, 0.03, 0.01);
    private static final Heston HESTON = new Heston(0.03, 2, 0.04, 0.55, -0.7);

    @Test
    void pricesMatchTheReference() throws IOException {
        for (JsonNode model : Json.mapper()
                .readTree(Shared.path("reference/other-models.json").toFile())
                .get("cases")) {
            Map<String, Double> values = new HashMap<>();
            model.get("parameters")
                    .properties()
                    .forEach(each -> values.put(each.getKey(), each.getValue().asDouble()));
            VanillaPricer pricer = new VanillaPricer(
                    Models.of(model.get("model").asText(), values, new Problems())
                            .orElseThrow(),
                    CURVE);
            double worst = 0;
            for (JsonNode row : model.get("prices")) {
                for (int payout = 0; payout <= 1; payout++) {
                    worst = Math.max(
                            worst,
                            Math.abs(row.get(payout == 0 ? "call" : "digitalCall")
                                            .asDouble()
                                    - pricer.price(new European(
                                            OptionType.CALL,
                                            row.get("strike").asDouble(),
                                            row.get("years").asDouble(),
                                            payout))));
                }
            }
            System.out.println(model.get("model") + " misses the reference by " + worst);
            assertThat(worst).as(model.get("model").asText()).isLessThan(1e-6);
        }
    }

    @Test
    void svcjMatchesBroadieAndKaya() {
        Model model = new Svcj(
                new Heston(0.007569, 3.46, 0.008, 0.14, -0.82),
                0.47,
                Math.log(0.9 * (1 + 0.38 * 0.05)) - 0.5e-8,
                1e-4,
                0.05,
                -0.38);
        assertThat(exact(call(100, 1), model, Curve.flat(100, 0.0319, 0))).isCloseTo(6.8619, within(1e-4));
    }

    private static void assertSame(Model model, Model nested) {
        for (double years : new double[] {0.05, 1, 5}) {
            for (double strike : new double[] {80, 100, 125}) {
                assertThat(exact(call(strike, years), model, CURVE))
                        .isCloseTo(exact(call(strike, years), nested, CURVE), within(1e-6));
            }
        }
    }

    @Test
    void eachReducesToTheModelThatItNests() {
        assertSame(new Svcj(HESTON, 1.2, -0.06, 0.05, 0, -0.4), new Bates(HESTON, 1.2, -0.06, 0.05));
        assertSame(new Svcj(HESTON, 0, -0.06, 0.05, 0.05, 0), HESTON);
        assertSame(new Svvg(HESTON, 0, 0, 0.3), HESTON);
        assertSame(new Svls(HESTON, 1.6, 0), HESTON);
        Heston flat = new Heston(0.01, 1, 0.01, 0, 0);
        assertSame(new Svvg(flat, -0.1, Math.sqrt(0.03), 0), new BlackScholes(0.2));
        assertSame(new Svls(flat, 2, Math.sqrt(0.015)), new BlackScholes(0.2));
        // Two like factors add up to one.
        Map<String, Double> values = new HashMap<>();
        Models.named("svtf").parameterNames().forEach(name -> values.put(name, name.startsWith("lambda") ? 20.0 : 0));
        values.putAll(Map.of(
                "v1", 0.01, "v2", 0.02, "kappa1", 2.0, "kappa2", 2.0, "theta1", 0.03, "theta2", 0.01, "sigma1", 0.55,
                "sigma2", 0.55, "rho1", -0.7, "rho2", -0.7));
        assertSame(Svtf.of(values), HESTON);
    }

    @Test
    void theGaussianLaplaceTransformIsItsIntegral() {
        Random random = new Random(3);
        Complexes p = new Complexes();
        Complexes a = new Complexes();
        Complex[] expected = new Complex[Complexes.SIZE];
        for (int i = 0; i < expected.length; i++) {
            p.set(i, random.nextDouble(5, 30), random.nextDouble(100));
            a.set(i, i == 0 ? 0 : random.nextDouble(300), i == 0 ? 0 : random.nextDouble(-600, 600));
            expected[i] = new Complex(-0.5);
            for (int node = 0; node < 200_000; node++) {
                double x = node * 2e-5;
                expected[i] = expected[i].add(
                        p.at(i).add(a.at(i).multiply(x)).multiply(-x).exp());
            }
        }
        new GaussianLaplace().of(p, a);
        for (int i = 0; i < expected.length; i++) {
            assertThat(expected[i].multiply(2e-5).subtract(a.at(i)).norm()).isLessThan(2e-8);
        }
    }

    /** The paths are read directly: a control variate would hide a wrong law. */
    @Test
    void simulationMatchesFourier() {
        TimeGrid grid = new TimeGrid(Schedule.Even.upTo(0.25, 63).times(), time -> 0);
        for (Model model : Prices.jumpModels()) {
            double[] strikes = {1e-9, 0.85, 1, 1.1};
            StreamingStatistics[] payoffs = new StreamingStatistics[strikes.length];
            Arrays.setAll(payoffs, i -> new StreamingStatistics());
            Paths paths = new Paths(Kernels.BEST);
            Model.Simulator simulator = model.simulator(grid);
            for (int block = 0; block < 1000; block++) {
                paths.shocks().start(Shocks.key(5, block));
                paths.clear();
                simulator.simulate(paths, grid.steps());
                for (float level : paths.level(grid.steps())) {
                    IntStream.range(0, strikes.length)
                            .forEach(i -> payoffs[i].addValue(
                                    i == 1 ? Math.max(strikes[i] - level, 0) : Math.max(level - strikes[i], 0)));
                }
            }
            Smile slice = model.smile(0.25, Smile.Accuracy.EXACT);
            for (int i = 0; i < strikes.length; i++) {
                assertThat(payoffs[i].getMean())
                        .as("%s at %s", model.getClass().getSimpleName(), strikes[i])
                        .isCloseTo(
                                slice.vanilla(i == 1 ? OptionType.PUT : OptionType.CALL, strikes[i]),
                                within(3.5
                                        * payoffs[i].getStandardDeviation()
                                        / Math.sqrt((double) payoffs[i].getN())));
            }
        }
    }

    /** In the limit their jumps are a Brownian motion, which must count in the crossing correction. */
    @Test
    void aContinuousBarrierSeesTheSmallJumps() {
        EquityProduct barrier = barrier(call(95, 0.25), 110, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 0);
        Pricer.Price expected = of(barrier, new BlackScholes(0.2), CURVE, 200_000);
        Heston flat = new Heston(0.01, 1, 0.01, 0, 0);
        for (Model model : List.of(new Svvg(flat, 0, Math.sqrt(0.03), 1e-7), new Svls(flat, 2, Math.sqrt(0.015)))) {
            assertClose(of(barrier, model, CURVE, 100_000), expected.price(), 2 * expected.standardError(), model);
        }
    }
}
