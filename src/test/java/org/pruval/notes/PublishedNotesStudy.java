package org.pruval.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.notes.Notes.*;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Text;
import org.pruval.pricing.Simulation;

/**
 * The eleven prices of Lee, Ha, Kong and Lee (2024). At a volatility of 30% they lie 0.1 to 0.2 above what independent
 * simulations give, which is most of their tolerance, so these take many paths.
 */
class PublishedNotesStudy {
    @ParameterizedTest
    @CsvSource({
        "0.03, 0.2, 0.4, 101.1633, 16",
        "0.03, 0.2, 0.6, 101.1891, 16",
        "0.04, 0.2, 0.4, 100.2301, 16",
        "0.04, 0.2, 0.6, 100.3241, 16",
        "0.03, 0.3, 0.4, 89.4492, 240",
        "0.03, 0.3, 0.6, 91.2325, 240",
        "0.04, 0.3, 0.4, 89.3601, 960",
        "0.04, 0.3, 0.6, 91.0598, 240"
    })
    void tableSeven(double rate, double vol, double correlation, double published, int blocks) {
        check(
                simulate(
                                legs(3, rate),
                                List.of(PublishedNotesTest.tableSeven()),
                                List.of(lognormal(3, vol, correlation)),
                                blocks * Simulation.BLOCK)
                        .get(0),
                published,
                0.15);
    }

    @Test
    void tableEight() {
        double[] published = {90.291, 89.0452, 90.765};
        List<NoteEstimate> estimates = simulate(
                legs(3, 0.03),
                PublishedNotesTest.tableEight(),
                List.of(lognormal(3, 0.3, 0.5)),
                960 * Simulation.BLOCK);
        IntStream.range(0, published.length).forEach(i -> check(estimates.get(i), published[i], 0.25));
    }

    private static void check(NoteEstimate estimate, double published, double tolerance) {
        System.out.println(Text.format(
                "%.3f, error %.3f; published %.3f", 100 * estimate.price(0), 100 * error(estimate, 0), published));
        assertThat(100 * estimate.price(0)).isCloseTo(published, within(tolerance));
    }
}
