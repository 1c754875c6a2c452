package org.pruval.modelrisk.weighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.Repricing;
import org.pruval.result.fit.PlausibilityResult;

/** The spot is 100, so the limit is three times the best parametric RMSE, or 0.1. */
class PlausibilityTest {
    private static Plausibility.Standing fit(String model, double rmse) {
        return new Plausibility.Standing(model, rmse, null);
    }

    private static double[] shares(Plausibility.Standing... classes) {
        return Plausibility.of(List.of(classes), 100, ModelRiskSettings.DEFAULT).stream()
                .mapToDouble(Plausibility::share)
                .toArray();
    }

    @Test
    void moreJumpModelsDiluteNothing() {
        assertThat(shares(
                        fit("local-vol", 0),
                        fit("heston", 1),
                        fit("bates", 1),
                        fit("nig-sv", 1),
                        fit("svcj", 1),
                        fit("nig-cir", 0.1)))
                .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 9.0, 1 / 9.0, 1 / 9.0, 0}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1.5, 1", "2.25, 0.5", "2.997, 0.002", "3, 0", "4, 0"})
    void aShareFadesWithTheFit(double rmse, double fade) {
        assertThat(shares(fit("bates", 1), fit("heston", rmse)))
                .containsExactly(new double[] {1 / (1 + fade), fade / (1 + fade)}, within(1e-12));
    }

    @Test
    void aSurfaceIsNoYardstick() {
        assertThat(shares(fit("local-vol", 0.001), fit("heston", 1))).containsExactly(0.5, 0.5);
    }

    @Test
    void pathsThatMissTheBenchmarkAreNotPlausibleAndTheResultSaysWhy() {
        List<Plausibility> judged = Plausibility.of(
                List.of(
                        fit("heston", 1),
                        new Plausibility.Standing("local-vol", 0.1, new Repricing(3.2, 1.5, 0)),
                        new Plausibility.Standing("local-stochastic-vol", 0.1, new Repricing(3.2, 0.1, 0))),
                100,
                ModelRiskSettings.DEFAULT);

        assertThat(judged).extracting(Plausibility::share).containsExactly(0.5, 0.5, 0.0);
        assertThat(PlausibilityResult.of(judged.get(2)).reason())
                .isEqualTo("its simulated prices miss the benchmark by 3.19, beyond the limit of 3.00");
    }
}
