package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.calibration.Likelihood;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Coverage;

/** The coverage of the 90% prudent value, for every sampler and weighting. {@code -Dmarkets=N} changes the count. */
class CoverageStudy {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void coverage(boolean jumps) {
        int markets = Integer.getInteger("markets", 200);
        Coverage coverage = new Coverage(
                markets,
                jumps,
                Likelihood.FLAT_TOP,
                "['black-scholes', 'heston', 'nig-sv']",
                List.of(Sampler.values()),
                150_000);
        System.out.println(markets + " markets of " + (jumps ? "Bates" : "Heston") + "; long / short by "
                + Arrays.toString(Weighting.values()) + "; unconverged " + coverage.unconverged);
        coverage.covered.forEach((sampler, byWeighting) -> System.out.println("| " + Names.of(sampler)
                + byWeighting.values().stream()
                        .map(counts ->
                                Text.format(" | %.1f / %.1f", 100.0 * counts[0] / markets, 100.0 * counts[1] / markets))
                        .collect(Collectors.joining())
                + " |"));
        assertThat(coverage.covered).hasSize(Sampler.values().length);
        // With the truth in no class, the short side is known to fall far below 90%; so is the long side under the
        // evidence alone.
        if (!jumps) {
            coverage.assertEachSideCovered(Sampler.ELLIPSOID, Weighting.PRUDENT);
            coverage.assertEachSideCovered(Sampler.MCMC, Weighting.PRUDENT);
        }
    }
}
