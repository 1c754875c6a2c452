package org.pruval.modelrisk.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.pruval.calibration.Likelihood;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.Weighting;

class CoverageTest {

    /** 40 markets give 80 trials. At 90%, 65 to 78 of them are covered 99 times in 100. */
    @Test
    void thePosteriorSamplersCoverNineTimesInTenAndTheBoxLess() {
        Coverage coverage = new Coverage(40, false, Likelihood.GAUSSIAN, "['heston']", List.of(Sampler.values()));
        Function<Sampler, Integer> covered =
                sampler -> Arrays.stream(coverage.covered.get(sampler).get(Weighting.EVIDENCE))
                        .sum();
        assertThat(covered.apply(Sampler.ELLIPSOID)).isBetween(65, 78);
        assertThat(covered.apply(Sampler.MCMC)).isBetween(65, 78);
        assertThat(covered.apply(Sampler.BOX)).isLessThan(covered.apply(Sampler.ELLIPSOID));
    }
}
