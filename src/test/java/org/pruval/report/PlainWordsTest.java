package org.pruval.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.report.content.Headlines;
import org.pruval.result.Result;
import org.pruval.testing.Runs;

class PlainWordsTest {
    /** Article 7(2)(b): all of a profit of 20,000, and 25% of the remaining 400,000. */
    @Test
    void aFallBackIsToldWholeAndATinyEffectOnTheRatioIsNoStep(@TempDir Path root) throws IOException {
        Result result = new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: 2024-05-31\npositions: positions.csv\ninstitution: {cet1: 1000000000, riskExposure: 8000000000}\n")
                .write(
                        "positions.csv",
                        "id,product,treatment,fair_value,unrealised_profit,risk_category\nSTAKE,unlisted equity,fall-back,420000,20000,equities\n")
                .run();

        assertThat(String.join(" ", new Explanation(result).of("STAKE")))
                .contains("That gives 100,000", "the position costs 120,000");
        assertThat(Headlines.capital(result)).endsWith("basis points, which leaves it at about 12.50%.");
    }
}
