package org.pruval.modelrisk.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Interval;
import org.pruval.calibration.Benchmark;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.modelrisk.Distribution;
import org.pruval.modelrisk.Weights;
import org.pruval.testing.Benchmarks;
import org.pruval.testing.Runs;
import org.pruval.testing.Settings;

class SamplersTest {
    private static final ModelClass HESTON = Models.named("heston");
    private static final Benchmark MARKET = Benchmarks.thesis(1.6, 1.6);

    private static Candidates draw(ModelClass modelClass, Benchmark benchmark, String settings) {
        return Candidates.of(
                new ParametricFamily(modelClass), CalibrationData.of(benchmark), Settings.modelRisk(settings), 1);
    }

    private static Distribution of(Candidates candidates, int parameter) {
        List<Candidates.Draw> draws = candidates.clusters().stream()
                .flatMap(cluster -> cluster.draws().stream())
                .toList();
        return new Distribution(
                draws.stream()
                        .mapToDouble(each -> each.state().coordinates()[parameter])
                        .toArray(),
                Weights.normalised(
                        draws.stream().mapToDouble(Candidates.Draw::logWeight).toArray()));
    }

    /** With kappa and theta free, the posterior is a thin valley, which a fine grid in their logarithms can integrate. */
    @ParameterizedTest
    @ValueSource(strings = {"ellipsoid", "mcmc"})
    void thePosteriorMatchesQuadrature(String sampler) {
        Benchmark few = Benchmarks.calls(Runs.TRUTH, 0, 10, 0.5, 1);
        int size = 200;
        double[] kappas = IntStream.range(0, size)
                .mapToDouble(i -> 0.5 * Math.pow(12, (i + 0.5) / size))
                .toArray();
        double[] mass = Arrays.stream(kappas)
                .map(kappa -> IntStream.range(0, size)
                        .mapToDouble(j -> Math.pow(
                                few.rmse(few.prices(
                                        new Heston(0.03, kappa, 0.03 * Math.pow(3, (j + 0.5) / size), 0.5, -0.5))),
                                -few.size()))
                        .sum())
                .toArray();
        Candidates drawn = draw(
                HESTON,
                few,
                "{'sampler': '" + sampler
                        + "', 'modelsPerClass': 4000, 'mcmc': {'steps': 4000}, 'parameters': {'heston': {'v0': 0.03, 'kappa': [0.5, 6], 'theta': [0.03, 0.09], 'sigma': 0.5, 'rho': -0.5}}}");
        assertThat(drawn.sampling().converged()).isTrue();
        assertThat(drawn.best().free()).isEqualTo(2);
        for (double probability : new double[] {0.1, 0.5, 0.9}) {
            double point = of(drawn, 1).quantile(probability);
            assertThat(IntStream.range(0, size)
                                    .filter(i -> kappas[i] < point)
                                    .mapToDouble(i -> mass[i])
                                    .sum()
                            / StatUtils.sum(mass))
                    .isCloseTo(probability, within(0.03));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ellipsoid", "mcmc"})
    void aClassWeighsTheSameHoweverManyDrawsItHas(String sampler) {
        for (int count : new int[] {50, 900}) {
            Candidates drawn = draw(
                    HESTON,
                    MARKET,
                    "{'sampler': '" + sampler + "', 'mcmc': {'steps': 300}, 'modelsPerClass': " + count + "}");
            assertThat(Weights.logSum(drawn.clusters().get(0).draws().stream()
                            .mapToDouble(Candidates.Draw::logWeight)
                            .toArray()))
                    .isCloseTo(drawn.best().logLikelihood(), within(1e-9));
        }
    }

    @Test
    void insideSpreadKeepsOnlyPerfectFitsAndChainsReachBeyondTheBox() {
        Benchmark wide = Benchmarks.calls(new Heston(0.04, 2, 0.06, 0.5, -0.6), 0.2, 10, 0.5, 1, 2);
        Candidates chains =
                draw(HESTON, wide, "{'sampler': 'mcmc', 'likelihood': 'inside-spread', 'modelsPerClass': 300}");
        assertThat(chains.clusters().get(0).draws())
                .hasSize(300)
                .allMatch(each ->
                        wide.insideSpread(wide.prices(HESTON.model(each.state().coordinates()))) == 1);
        Interval box = draw(HESTON, wide, "{'sampler': 'box', 'likelihood': 'inside-spread'}")
                .clusters()
                .get(0)
                .region()
                .get("kappa");
        assertThat(of(chains, 1).quantile(0.05)).isLessThan(box.low());
        assertThat(of(chains, 1).quantile(0.95)).isGreaterThan(box.high());
        assertThat(draw(Models.named("black-scholes"), wide, "{'likelihood': 'inside-spread'}")
                        .failure())
                .startsWith("no fit is inside every spread");
    }

    /** An autoregression with coefficient a has the effective size n (1 - a) / (1 + a). */
    @Test
    void convergenceMatchesAnAutoregressionAndSeesChainsThatDisagree() {
        Random random = new Random(3);
        List<double[]> chains = Stream.generate(() -> DoubleStream.iterate(0, x -> 0.8 * x + random.nextGaussian())
                        .limit(20_000)
                        .toArray())
                .limit(4)
                .toList();
        assertThat(Convergence.of(chains).effectiveSize()).isCloseTo(80_000 / 9.0, withinPercentage(10));
        assertThat(Convergence.of(chains).rHat()).isCloseTo(1, within(0.005));
        Arrays.setAll(chains.get(0), i -> chains.get(0)[i] + 2);
        // Two of eight halves are 2 higher: their means vary by 6/7, against 1 / (1 - 0.64) within.
        assertThat(Convergence.of(chains).rHat()).isCloseTo(Math.sqrt(1 + 6.0 / 7 * 0.36), within(0.02));
    }
}
