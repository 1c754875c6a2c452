package org.pruval.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.report.content.Doubts;
import org.pruval.report.content.Headlines;
import org.pruval.report.content.ValuationTables;
import org.pruval.report.content.Wording;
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

    @Test
    void aPositionsExplanationNamesItsReserve(@TempDir Path root) throws IOException {
        Explanation explanation = new Explanation(new Runs(root)
                .write("run.yaml", Runs.LIGHT)
                .write("positions.csv", Runs.HEADER + """
                        HELD,IDX,digital,50000,put,92,2024-11-15,,,,,,,25
                        BARE,IDX,digital,50000,put,90,2024-11-15,,,,,,,
                        """)
                .result());
        assertThat(String.join(" ", explanation.of("HELD"))).contains("after the booked reserve of 25");
        assertThat(String.join(" ", explanation.of("BARE"))).doesNotContain("booked reserve");
    }

    @Test
    void movesThatCancelLeaveTheTotalUnchanged(@TempDir Path root) throws IOException {
        String run = "valuationDate: 2024-05-31\npositions: positions.csv\nbank: {adjustments: adjustments.csv}\n";
        Runs runs = new Runs(root)
                .write("run.yaml", run)
                .write(
                        "positions.csv",
                        "id,product,treatment,fair_value,exposure,risk_category\nA,swap,external,5000000,A,credit\nB,swap,external,1000000,B,credit\n")
                .write(
                        "adjustments.csv",
                        "id,category,amount,reason,risk_category\nA,early-termination,15000,past losses,credit\nB,early-termination,5000,past losses,credit\n");
        Path first = runs.store.resolve(runs.run().runId());
        Result same =
                runs.write("run.yaml", run + "previous: '" + first + "'\n").run();
        Result swapped = runs.edit(
                        "adjustments.csv",
                        rows -> rows.replace(",15000,", ",12000,").replace(",5000,", ",8000,"))
                .run();

        assertThat(Wording.total(same)).isEqualTo("USD 20,000, unchanged since the last run");
        assertThat(Headlines.cause(same)).endsWith("nothing has moved it since.");
        assertThat(Wording.total(swapped)).isEqualTo(Wording.total(same));
        assertThat(Headlines.cause(swapped))
                .contains("the moves of its parts cancel")
                .endsWith(" 3,000.");
    }

    /** Dealer D prices every input but U, and no instrument is held. */
    @Test
    void anAmendedRangeIsNoMarketMoveAndALostPriceIsNoProxy(@TempDir Path root) throws IOException {
        String run =
                "valuationDate: 2024-05-31\npositions: positions.csv\nbank: {adjustments: adjustments.csv, inputs: inputs.csv, sensitivities: risk.csv}\n";
        Runs runs = new Runs(root)
                .write("run.yaml", run)
                .write(
                        "positions.csv",
                        "id,product,treatment,fair_value,exposure,risk_category\nA,swap,external,5000000,A,credit\n")
                .write("risk.csv", "exposure,input,sensitivity,risk_category\nA,S,-1000,credit\n")
                .write(
                        "inputs.csv",
                        "input,contributor,fair,value,spread\nS,A,100,97,2\nS,B,100,99,2\nS,C,100,104,4\nS,D,100,100,2\nT,A,1,1,0\nT,D,1,1,0\nU,A,1,1,0\n")
                .write(
                        "adjustments.csv",
                        "id,category,loss,termination_rate,risk_category\nA,early-termination,200000,0.02,credit\n");
        Result first = runs.run();
        Result second = runs.edit("adjustments.csv", rows -> rows.replace("0.02", "0.05"))
                .edit("inputs.csv", rows -> rows.replace("104", "108"))
                .write("run.yaml", run + "previous: '" + runs.store.resolve(first.runId()) + "'\n")
                .run();
        assertThat(Headlines.cause(second))
                .contains("other revised figures of the bank's own added 6,000", "new or corrected market data added")
                .doesNotContain("market moves");
        assertThat(Runs.codes(second.problems())).contains("missing-contributor");
        assertThat(String.join(" ", Doubts.decisions(second)))
                .contains("Have the deliveries checked")
                .doesNotContain("similar instrument");
    }
}
