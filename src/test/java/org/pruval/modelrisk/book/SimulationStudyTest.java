package org.pruval.modelrisk.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pruval.base.Text;
import org.pruval.calibration.Benchmark;
import org.pruval.contract.Monitoring;
import org.pruval.contract.Product;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.equity.BarrierType;
import org.pruval.store.Json;
import org.pruval.testing.Benchmarks;
import org.pruval.testing.Prices;
import org.pruval.testing.Runs;
import org.pruval.testing.Settings;

/** The thesis's simulation study (4.2.1), with its own sampler and weights: figures 4.16 and 4.19. */
class SimulationStudyTest {
    private static final Product BARRIER =
            Prices.barrier(Prices.call(95, 0.4), 110, BarrierType.UP_OUT, Monitoring.DAILY, 0);

    @Test
    @Tag("slow")
    void theWeightsCrossAndTheQuantileMeasureJumpsWhereAbsoluteDeviationDoesNot() {
        ModelRiskSettings settings = Settings.modelRisk(
                "{'models': ['black-scholes', 'heston', 'nig-cir'], 'likelihood': 'gaussian', 'sampler': 'box', 'modelsPerClass': 200, 'weighting': 'evidence'}");
        SimulationSettings simulation = new SimulationSettings(
                1, 100_000, SimulationSettings.Method.RESPONSE_SURFACE, SimulationSettings.ErrorTarget.DEFAULT, null);
        Holding holding = new Holding<>(
                Json.mapper().convertValue(Map.of("id", "B", "product", "barrier", "exposure", "B"), Position.class),
                BARRIER);
        double[] heston = new double[9];
        double[] absolute = new double[9];
        double[] deviation = new double[9];
        for (int i = 0; i < 9; i++) {
            Benchmark benchmark = Benchmarks.thesis(1.6, 1.4 + 0.05 * i);
            ModelSet set = Benchmarks.modelSet(benchmark, settings);
            Measures measures = new BookPricer(
                            "S",
                            new Market(
                                    Curve.flat(100, 0.01, 0),
                                    List.of(),
                                    List.of(),
                                    benchmark.quotes(),
                                    List.of(),
                                    null),
                            List.of(),
                            set,
                            settings,
                            simulation)
                    .price(List.of(holding), List.of(new Slice("B", 1, 1, List.of("B"))), Runs.TODAY, message -> {})
                    .exposures()
                    .get("B");
            heston[i] = set.classes().get(1).weight();
            absolute[i] = measures.used().expectedValue() - measures.used().prudentValue();
            deviation[i] = measures.dispersion().absoluteDeviation();
            System.out.println(Text.format(
                    "lambda %.2f: Heston %.3f, quantile measure %.3f, absolute deviation %.3f",
                    1.4 + 0.05 * i, heston[i], absolute[i], deviation[i]));
        }
        assertThat(heston[3]).as("at 1.55").isGreaterThan(0.5);
        assertThat(heston[4]).as("at 1.60").isLessThan(0.5);
        int below =
                IntStream.range(0, 9).filter(i -> heston[i] < 0.1).findFirst().orElseThrow();
        assertThat(absolute[below - 1])
                .as("it peaks just before Heston falls below 10%")
                .isEqualTo(StatUtils.max(absolute));
        assertThat(absolute[below]).isLessThan(0.1 * absolute[below - 1]);
        // Two classes a fixed gap apart have the absolute deviation 2 w (1 - w) x gap, which is smooth in the weight.
        IntToDoubleFunction gap = i -> deviation[i] / (2 * heston[i] * (1 - heston[i]));
        assertThat(gap.applyAsDouble(below)).isCloseTo(gap.applyAsDouble(below - 1), withinPercentage(20));
    }
}
