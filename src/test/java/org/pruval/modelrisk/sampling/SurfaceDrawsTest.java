package org.pruval.modelrisk.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Interval;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.EquityProduct;
import org.pruval.testing.Benchmarks;
import org.pruval.testing.Runs;
import org.pruval.testing.Trades;

class SurfaceDrawsTest {
    private static final Curve CURVE = Curve.flat(100, 0, 0);

    private static double volatility(double factor, double mixing, double weakening) {
        return 0.2 + 0.002 * factor + 0.04 * mixing * (1 - 0.8 * weakening);
    }

    private static double price(double volatility) {
        return Black.price(OptionType.CALL, 100, 100, volatility);
    }

    private static SurfaceDraws quoted(double volatility) {
        EquityProduct call = Trades.product("vanilla", "type", "call", "strike", 100.0, "years", 1.0);
        ExoticQuote quote = new ExoticQuote("Q", call, price(volatility) - 0.1, price(volatility) + 0.1);
        return new SurfaceDraws(
                new Interval(0, 1),
                true,
                new ExoticBenchmark(List.of(quote), CURVE, Runs.TODAY, 1),
                point -> new BlackScholes(volatility(point.factors()[0], point.mixing(), point.weakening())));
    }

    /** Bayes's rule by the midpoint rule over all three dimensions. */
    @Test
    void aQuoteNarrowsTheMixingAndTheCorrelationTogether() {
        double[] sums = new double[3];
        for (double m = 0.01; m < 1; m += 0.02) {
            for (double w = 0.01; w < 1; w += 0.02) {
                for (double z = -3.9; z < 4; z += 0.2) {
                    double miss = (price(volatility(z, m, w)) - price(0.225)) / 0.1;
                    double weight = Math.exp(-(miss * miss + z * z) / 2);
                    sums[0] += weight;
                    sums[1] += weight * m;
                    sums[2] += weight * w;
                }
            }
        }
        List<SurfaceDraws.Point> points = quoted(0.225).draw(128);

        assertThat(points.stream()
                        .mapToDouble(SurfaceDraws.Point::mixing)
                        .average()
                        .orElseThrow())
                .isCloseTo(sums[1] / sums[0], within(0.005));
        assertThat(points.stream()
                        .mapToDouble(SurfaceDraws.Point::weakening)
                        .average()
                        .orElseThrow())
                .isCloseTo(sums[2] / sums[0], within(0.01));
    }

    @Test
    void theCentreKeepsHestonsCorrelationAndMeetsTheQuote() {
        SurfaceDraws.Point centre = quoted(0.225).centre(0);

        assertThat(centre.weakening()).isZero();
        assertThat(centre.mixing()).isCloseTo(0.025 / 0.04, within(0.02));
    }

    @Test
    void theCorrelationRunsFromHestonsToZeroUnlessTheRunFileLimitsIt() {
        Benchmark benchmark = Benchmarks.calls(new Heston(0.04, 2, 0.06, 0.5, -0.6), 0, 10, 0.5, 1, 2);
        MixedVariance free = MixedVariance.of(benchmark, Map.of(), Map.of());

        assertThat(free.rho(free.home())).isEqualTo(free.rho(0)).isCloseTo(-0.6, within(1e-3));
        assertThat(free.rho(1)).isZero();
        assertThat(MixedVariance.of(benchmark, Map.of("rho", List.of(-0.7)), Map.of())
                        .weakens())
                .isFalse();
        assertThat(MixedVariance.of(benchmark, Map.of(), Map.of("mixing", List.of(1.0)))
                        .fixed())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"-0.9, -0.4, -0.6", "-0.3, 0.3, -0.3"})
    void aGivenRangeIsDrawnWholeAndBendsNoOtherParameter(double low, double high, double atTheCentre) {
        MixedVariance variance = MixedVariance.of(
                Benchmarks.calls(new Heston(0.04, 2, 0.06, 0.5, -0.6), 0, 10, 0.5, 1, 2),
                Map.of(),
                Map.of("mixing", List.of(1.0), "rho", List.of(low, high)));
        SurfaceDraws draws =
                new SurfaceDraws(variance.mixing(), variance.weakens(), ExoticBenchmark.NONE, point -> null);
        DoubleSummaryStatistics drawn = draws.draw(128).stream()
                .mapToDouble(point -> variance.rho(point.weakening()))
                .summaryStatistics();

        assertThat(drawn.getMin()).isCloseTo(low, within(0.01));
        assertThat(drawn.getMax()).isCloseTo(high, within(0.01));
        assertThat(variance.parameters(draws.centre(variance.home())))
                .hasEntrySatisfying("rho", rho -> assertThat(rho).isCloseTo(atTheCentre, within(1e-3)))
                .hasEntrySatisfying("sigma", sigma -> assertThat(sigma).isCloseTo(0.5, within(1e-2)));
    }
}
