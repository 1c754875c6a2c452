package org.pruval.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.report.content.Headlines;
import org.pruval.report.content.ValuationTables;
import org.pruval.report.table.TextTable;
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

    @Test
    void aCategoryThatOnlyOneOfTwoPositionsHasIsAssessedInPart(@TempDir Path root) throws IOException {
        Result result = new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: 2024-05-31\npositions: positions.csv\nbank: {adjustments: adjustments.csv}\n")
                .write(
                        "positions.csv",
                        "id,product,treatment,fair_value,exposure,risk_category\nA,swap,external,5000000,A,credit\nB,swap,external,1000000,B,credit\n")
                .write("adjustments.csv", """
id,category,amount,reason,risk_category
A,market-price-uncertainty,100,a survey,credit
B,market-price-uncertainty,100,a survey,credit
A,close-out-costs,100,a survey,credit
B,close-out-costs,100,a survey,credit
A,early-termination,15000,past losses,credit
""")
                .run();
        assertThat(ValuationTables.assessedInPart(result)).containsExactly("early termination");
        assertThat(TextTable.of(ValuationTables.categoriesWithGaps(result)))
                .contains("Early termination (Art. 16), in part")
                .containsOnlyOnce("in part");
    }
}
