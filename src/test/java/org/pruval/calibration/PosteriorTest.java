package org.pruval.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.equity.Asian;
import org.pruval.testing.Benchmarks;
import org.pruval.testing.Prices;
import org.pruval.testing.Runs;

class PosteriorTest {
    private static final ModelClass BLACK = Models.named("black-scholes");
    private static final ModelClass HESTON = Models.named("heston");
    private static final Curve CURVE = Curve.flat(100, 0.01, 0);
    private static final Heston TRUTH = new Heston(0.05, 2, 0.07, 0.6, -0.65);

    private static Fit fit(
            ModelClass modelClass,
            Map<String, List<Double>> limits,
            Benchmark benchmark,
            Prior prior,
            ExoticBenchmark exotics,
            Loss loss) {
        return new Calibrator(
                        new Posterior(
                                new SearchSpace(modelClass, limits), benchmark, Likelihood.GAUSSIAN, prior, exotics),
                        loss)
                .fit()
                .get(0);
    }

    private static double argMin(DoubleUnaryOperator cost) {
        return IntStream.range(0, 20_000)
                .mapToObj(i -> 0.15 + i * 1e-5)
                .min(Comparator.comparingDouble(cost::applyAsDouble))
                .orElseThrow();
    }

    @Test
    void aPriorGivesEquation215ForALossAndThePosteriorsModeOtherwise() {
        Benchmark market = Benchmarks.calls(TRUTH, 0.5, 10, 1);
        DoubleUnaryOperator squares = sigma -> market.quotes().stream()
                .mapToDouble(quote -> Math.pow(
                        (CURVE.discount(1) * Black.price(OptionType.CALL, CURVE.forward(1), quote.strike(), sigma)
                                        - quote.mid())
                                / 0.5,
                        2))
                .sum();
        DoubleUnaryOperator penalty = sigma -> Math.pow((sigma - 0.2) / 0.01, 2);
        Prior prior = new Prior(new double[] {0.2}, new double[] {0.01});
        assertThat(fit(BLACK, Map.of(), market, prior, ExoticBenchmark.NONE, Loss.WLS)
                        .parameters()
                        .get("sigma"))
                .isCloseTo(argMin(sigma -> squares.applyAsDouble(sigma) + penalty.applyAsDouble(sigma)), within(2e-5));
        assertThat(fit(BLACK, Map.of(), market, prior, ExoticBenchmark.NONE, null)
                        .parameters()
                        .get("sigma"))
                .isCloseTo(
                        argMin(sigma -> 5 * Math.log(squares.applyAsDouble(sigma)) + penalty.applyAsDouble(sigma)),
                        within(5e-5));
    }

    @Test
    void parametersStayWhereTheUserPutsThem() {
        Fit fit = fit(
                HESTON,
                Map.of("kappa", List.of(3.0), "rho", List.of(-0.5, 0.0)),
                Benchmarks.calls(TRUTH, 0, 10, 0.5, 1, 2),
                Prior.NONE,
                ExoticBenchmark.NONE,
                null);
        assertThat(fit.parameters().get("kappa")).isEqualTo(3);
        assertThat(fit.parameters().get("rho")).isCloseTo(-0.5, within(1e-3));
        assertThat(fit.onBound()).containsExactly("rho");
        assertThat(fit.free()).isEqualTo(4);
        assertThat(fit(
                                BLACK,
                                Map.of("sigma", List.of(0.3)),
                                Benchmarks.calls(TRUTH, 0, 10, 1),
                                Prior.NONE,
                                ExoticBenchmark.NONE,
                                null)
                        .parameters())
                .containsEntry("sigma", 0.3);
    }

    @Test
    void oneExpiryDoesNotIdentifyMeanReversionButSeveralDo() {
        Model bates = new Bates(new Heston(0.006, 1.6, 0.05, 0.6, -0.8), 1.6, -0.07, 0.04);
        assertThat(fit(HESTON, Map.of(), Benchmarks.calls(bates, 0, 2, 1), Prior.NONE, ExoticBenchmark.NONE, null)
                        .unidentified())
                .contains("kappa");
        assertThat(fit(HESTON, Map.of(), Benchmarks.thesis(1.6, 1.6), Prior.NONE, ExoticBenchmark.NONE, null)
                        .unidentified())
                .isEmpty();
    }

    /** One-year vanillas fix the total variance; an Asian shows how much of it comes early. */
    @Test
    void anExoticQuotePinsWhatOneExpiryCannot() {
        EquityProduct asian = new Asian(Prices.call(100, 1), Schedule.Even.upTo(1, 12), 0, 0);
        double price =
                Prices.all(List.of(asian), TRUTH, CURVE, 77, 1_000_000).get(0).price();
        Random random = new Random(5);
        Benchmark noisy = new Benchmark(
                Benchmarks.calls(TRUTH, 0, 5, 1).quotes().stream()
                        .map(quote -> {
                            double mid = quote.mid() + 0.03 * random.nextGaussian();
                            return new Quote(0, "", quote.type(), quote.strike(), 1, mid, mid);
                        })
                        .toList(),
                CURVE);
        Map<String, List<Double>> limits = Map.of("kappa", List.of(2.0), "sigma", List.of(0.6), "rho", List.of(-0.65));
        Fit with = fit(
                HESTON,
                limits,
                noisy,
                Prior.NONE,
                new ExoticBenchmark(
                        List.of(new ExoticQuote("A", asian, price - 0.02, price + 0.02)), CURVE, Runs.TODAY, 1),
                null);
        assertThat(with.converged()).isTrue();
        assertThat(with.exoticPrices().get("A")).isCloseTo(price, within(0.02));
        assertThat(Prices.all(List.of(asian), HESTON.model(with.parameters()), CURVE, 78, 1_000_000)
                        .get(0)
                        .price())
                .isCloseTo(price, within(0.04));
        assertThat(with.parameters().get("v0")).isCloseTo(0.05, within(0.003));
        assertThat(Math.abs(fit(HESTON, limits, noisy, Prior.NONE, ExoticBenchmark.NONE, null)
                                .parameters()
                                .get("v0")
                        - 0.05))
                .isGreaterThan(0.003);
    }

    @Test
    void impliedVolatilityLikelihoodsAreNormalInVolatility() {
        DoubleUnaryOperator price = vol -> Black.price(OptionType.CALL, 100, 100, vol);
        double mid = Black.deviation(
                OptionType.CALL, 100, 100, (price.applyAsDouble(0.19) + price.applyAsDouble(0.21)) / 2, 0.2);
        Benchmark one = new Benchmark(
                List.of(new Quote(
                        1, "", OptionType.CALL, 100, 1, price.applyAsDouble(0.19), price.applyAsDouble(0.21))),
                Curve.flat(100, 0, 0));
        double[] model = {price.applyAsDouble(mid + 0.03)};
        assertThat(Likelihood.IMPLIED_VOL.on(one).logLikelihood(model))
                .isCloseTo(new NormalDistribution(0, 0.03).logDensity(0.03), within(1e-8));
        assertThat(Likelihood.IMPLIED_VOL_SPREAD.on(one).logLikelihood(model))
                .isCloseTo(new NormalDistribution(0, 1.5).logDensity(1.5), within(1e-8));
    }

    /** An error of c K sqrt(T) has the slope c sqrt(T), so the integral up to K / S = 1.2 and T = 2 is c^2 x 1.2 x 2. */
    @Test
    void theSurfaceIntegralDoesNotCountMoreQuotesAsMoreEvidence() {
        for (Benchmark market : List.of(
                Benchmarks.calls(TRUTH, 0, 5, 0.5, 1, 2), Benchmarks.calls(TRUTH, 0, 1, 0.25, 0.5, 1, 1.5, 2))) {
            double[] prices = market.quotes().stream()
                    .mapToDouble(quote -> quote.mid() + 0.01 * quote.strike() * Math.sqrt(quote.years()))
                    .toArray();
            assertThat(Likelihood.SURFACE_INTEGRAL.on(market).logLikelihood(prices))
                    .isCloseTo(-10 * (Math.log(2 * Math.PI * 2.4e-4 / 20) + 1), within(1e-6));
        }
    }
}
