package org.pruval.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pruval.base.Interval;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.model.parametric.Parameter;
import org.pruval.testing.Benchmarks;

class CalibratorTest {
    private static final ModelClass HESTON = Models.named("heston");
    private static final double[] TRUTH = {0.05, 2, 0.07, 0.6, -0.65};

    @ParameterizedTest
    @EnumSource(Loss.class)
    void everyLossRecoversTheTruth(Loss loss) {
        List<Fit> fits = Benchmarks.calibrator(
                        HESTON, Benchmarks.calls(HESTON.model(TRUTH), 0.05, 5, 0.5, 1, 2), Likelihood.GAUSSIAN, loss)
                .fit();
        assertThat(fits).hasSize(1);
        assertThat(HESTON.values(fits.get(0).parameters())).containsExactly(TRUTH, within(1e-4));
        assertThat(fits.get(0).onBound()).isEmpty();
        assertThat(fits.get(0).insideSpread()).isEqualTo(1);
    }

    @Test
    void theLossesAreTheThesissSums() {
        Curve curve = Curve.flat(100, 0, 0);
        double mid = Black.price(OptionType.CALL, 100, 100, 0.2);
        double[] model = {Black.price(OptionType.CALL, 100, 100, 0.23)};
        Benchmark one =
                new Benchmark(List.of(new Quote(1, "", OptionType.CALL, 100, 1, mid - 0.25, mid + 0.25)), curve);
        assertThat(Loss.OLS.on(one).apply(model)[0]).isCloseTo(model[0] - mid, within(1e-12));
        assertThat(Loss.WLS.on(one).apply(model)[0]).isCloseTo((model[0] - mid) / 0.5, within(1e-12));
        assertThat(Loss.RELATIVE.on(one).apply(model)[0]).isCloseTo((model[0] - mid) / mid, within(1e-12));
        assertThat(Loss.IMPLIED_VOL.on(one).apply(model)[0]).isCloseTo(0.03, within(1e-10));
    }

    @Test
    void theLikelihoodsAreTheirDensitiesAtTheBestScale() {
        double[] spreads = {0.2, 0.5, 1, 2};
        double[] errors = {0.6, -0.1, -1.4, 0.9};
        Benchmark benchmark = new Benchmark(
                Arrays.stream(spreads)
                        .mapToObj(spread -> new Quote(1, "", OptionType.CALL, 100, 1, 10 - spread / 2, 10 + spread / 2))
                        .toList(),
                Curve.flat(100, 0, 0));
        double flatTop = Double.NEGATIVE_INFINITY;
        double gaussian = Double.NEGATIVE_INFINITY;
        for (int step = 1; step < 50_000; step++) {
            double s = step * 1e-4;
            flatTop = Math.max(
                    flatTop,
                    IntStream.range(0, 4)
                            .mapToDouble(j -> Math.log(spreads[j] / (Math.sqrt(2 * Math.PI) * s + spreads[j]))
                                    - Math.pow(Math.max(0, Math.abs(errors[j]) - spreads[j] / 2) / s, 2) / 2)
                            .sum());
            gaussian = Math.max(
                    gaussian,
                    IntStream.range(0, 4)
                            .mapToDouble(j -> new NormalDistribution(0, s).logDensity(errors[j] / spreads[j]))
                            .sum());
        }
        double[] prices = Arrays.stream(errors).map(error -> 10 + error).toArray();
        assertThat(Likelihood.FLAT_TOP.on(benchmark).logLikelihood(prices)).isCloseTo(flatTop, within(1e-6));
        assertThat(Likelihood.GAUSSIAN.on(benchmark).logLikelihood(prices)).isCloseTo(gaussian, within(1e-6));
        assertThat(Likelihood.FLAT_TOP.on(benchmark).logLikelihood(new double[] {10.05, 9.8, 10.5, 9}))
                .as("inside every spread")
                .isZero();
    }

    @Test
    void aParameterBeyondItsBoundIsReported() {
        Benchmark market = Benchmarks.calls(new Heston(0.09, 2, 0.09, 0.3, -1), 0, 5, 0.5, 1, 2);
        assertThat(Benchmarks.calibrator(HESTON, market, Likelihood.GAUSSIAN, null)
                        .fit()
                        .get(0)
                        .onBound())
                .containsExactly("rho");
    }

    /** A class whose volatility is 0.1 + x^2 has two exact minima, at x = +-0.4. */
    @Test
    void everyDistinctMinimumIsKept() {
        Interval range = new Interval(-1, 1);
        ModelClass twoSided = new ModelClass("two-sided", List.of(new Parameter("x", range, range, range))) {
            @Override
            public Model model(double[] values) {
                return new BlackScholes(0.1 + values[0] * values[0]);
            }
        };
        List<Fit> fits = Benchmarks.calibrator(
                        twoSided, Benchmarks.calls(new BlackScholes(0.26), 0, 10, 1), Likelihood.GAUSSIAN, null)
                .fit(Stream.of(-0.9, -0.2, 0.1, 0.7).map(x -> new double[] {x}).toList());
        assertThat(fits.stream()
                        .mapToDouble(fit -> fit.parameters().get("x"))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-0.4, 0.4}, within(1e-6));
    }

    /** Sepp's surface; the sum is of squared errors in volatility points. */
    @ParameterizedTest
    @CsvSource({"heston, 177.2333", "bates, 38.8319"})
    void theDaxSurfaceFitsAsPublished(String name, double sum) {
        assertThat(daxError(name, Calibrator::fit)).isCloseTo(sum, within(1e-3));
    }

    @Test
    void theDaxFitDoesNotStickOnABoundFromABadStart() {
        assertThat(daxError("heston", calibrator -> calibrator.fit(List.of(new double[] {0.04, 1, 0.04, 0.1, 0}))))
                .isCloseTo(177.2333, within(1e-3));
    }

    private static double daxError(String name, Function<Calibrator, List<Fit>> search) {
        return Benchmarks.daxError(
                name,
                search.apply(Benchmarks.calibrator(
                                Models.named(name), Benchmarks.dax(), Likelihood.GAUSSIAN, Loss.IMPLIED_VOL))
                        .get(0));
    }

    /** A search may accept a model at its coarse accuracy that is past its own limit of nodes at the fine one. */
    @Test
    void anAcceptedModelIsPricedHoweverManyNodesItNeeds() {
        Model spiky = new Heston(1e-3, 0.5, 1e-3, 1.5, -0.9);
        Benchmark benchmark = Benchmarks.calls(spiky, 0, 10, 0.5);

        assertThatThrownBy(() -> benchmark.prices(spiky, Benchmark.FINE)).hasMessageContaining("decays too slowly");
        assertThat(benchmark.rmse(benchmark.prices(spiky))).isLessThan(1e-7);
    }
}
