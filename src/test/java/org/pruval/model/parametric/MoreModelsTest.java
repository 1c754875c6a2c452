package org.pruval.model.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Prices.*;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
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
import org.pruval.testing.Prices;
import org.yaml.snakeyaml.Yaml;

/** SVCJ, SVVG, SVLS and SVTF. */
class MoreModelsTest {
    private static final Curve CURVE = Curve.flat(100, 0.03, 0.01);
    private static final Heston HESTON = new Heston(0.03, 2, 0.04, 0.55, -0.7);

    private static final String PARAMETERS = """
            nig-cir: {kappa: 1.2101, theta: 0.5507, sigma: 1.7864, delta: 1.0867, alpha: 16.1975, beta: -3.1804}
            svcj: {v0: 0.03, kappa: 2, theta: 0.04, sigma: 0.55, rho: -0.7, lambda: 1.2, jumpMean: -0.06,
              jumpVol: 0.05, varianceJumpMean: 0.05}
            svvg: {v0: 0.03, kappa: 2, theta: 0.04, sigma: 0.55, rho: -0.7, jumpDrift: -0.15, jumpVol: 0.12,
              nu: 0.3}
            svls: {v0: 0.03, kappa: 2, theta: 0.04, sigma: 0.55, rho: -0.7, alpha: 1.7, jumpVol: 0.08}
            svtf: {v1: 0.012, kappa1: 8, theta1: 0.01, sigma1: 0.25, rho1: -0.8, v2: 0.015, kappa2: 1.5,
              theta2: 0.02, sigma2: 0.17, rho2: -0.8, u0: 2, kappaU: 0.8, muU: 60, rhoU: 0.4, eta: 0.03, mu1: 10,
              lambdaDown: 22, lambdaUp: 45, c0Down: 0.3, c1Down: 100, c2Down: 20, c0Up: 0.4, c1Up: 25, c2Up: 60,
              cUUp: 0.1}
            """;

    /**
     * Calls, and then digital calls, at 80, 100 and 120. None is published: these are from separate SciPy code, by
     * Lewis's integral, with the Riccati equations of SVCJ and SVTF solved numerically.
     */
    @ParameterizedTest
    @CsvSource(textBlock = """
            nig-cir, 0.1, 20.20667677, 3.16349812,  0.07348963, 0.98290954, 0.52397672, 0.01323203
            nig-cir, 0.5, 21.86527874, 7.32414505,  1.29740490, 0.86900464, 0.53567233, 0.11787691
            nig-cir, 2,   27.71797098, 15.12604012, 6.68180632, 0.71549365, 0.53337933, 0.30903995
            svcj,    0.1, 20.16708947, 2.52352573,  0.00144803, 0.99000012, 0.57733446, 0.00035303
            svcj,    0.5, 21.68911558, 6.40693988,  0.39408384, 0.88935139, 0.58222113, 0.06425017
            svcj,    2,   27.46453579, 15.06233784, 6.75818453, 0.70999508, 0.52207247, 0.30899986
            svvg,    0.1, 20.18881334, 2.80918024,  0.00319825, 0.98626564, 0.56540866, 0.00102649
            svvg,    0.5, 21.63633349, 6.69017056,  0.60327572, 0.88619490, 0.55380364, 0.09478840
            svvg,    2,   26.70522687, 14.40168409, 6.52400777, 0.71723564, 0.50553257, 0.28786340
            svls,    0.1, 20.22416437, 2.74115786,  0.00027128, 0.98797755, 0.55785895, 0.00018068
            svls,    0.5, 21.73974055, 6.55190412,  0.53090538, 0.89196006, 0.56341061, 0.08830033
            svls,    2,   26.95114874, 14.42302037, 6.34017961, 0.72408560, 0.51879681, 0.29349559
            svtf,    0.1, 20.24852125, 2.74262215,  0.00326858, 0.98318144, 0.55529416, 0.00091536
            svtf,    0.5, 22.15646201, 7.29549015,  0.86128846, 0.87441348, 0.55827285, 0.11838333
            svtf,    2,   28.80717948, 16.83136452, 8.60928782, 0.68506937, 0.50675594, 0.31798175
            """)
    void pricesMatchTheReference(ArgumentsAccessor row) {
        Map<String, Map<String, Number>> parameters = new Yaml().load(PARAMETERS);
        Map<String, Double> values = new HashMap<>();
        parameters.get(row.getString(0)).forEach((name, value) -> values.put(name, value.doubleValue()));
        VanillaPricer pricer = new VanillaPricer(
                Models.of(row.getString(0), values, new Problems()).orElseThrow(), CURVE);
        for (int i = 0; i < 6; i++) {
            int payout = i / 3;
            European option = new European(OptionType.CALL, 80 + 20 * (i % 3), row.getDouble(1), payout);
            assertThat(pricer.price(option)).as("%s", option).isCloseTo(row.getDouble(2 + i), within(1e-6));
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
