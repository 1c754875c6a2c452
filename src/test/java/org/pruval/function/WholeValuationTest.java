package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.report.Explanation;
import org.pruval.result.Result;
import org.pruval.result.ava.MovementResult;
import org.pruval.testing.Runs;

/** The priced positions in the whole valuation: currencies, the fall-back, and the movement. */
class WholeValuationTest {
    private static final String QUICK = Runs.RUN.replace("black-scholes, heston, nig-sv", "black-scholes, heston");

    @TempDir
    Path root;

    @Test
    void aForeignBookIsTheSameBookAtTheExchangeRate() throws IOException {
        Runs runs = Runs.sharing(root).write("run.yaml", QUICK);
        Map<String, Double> home = runs.result().ava().assessed();
        Map<String, Double> abroad = runs.write(
                        "run.yaml",
                        QUICK.replace("spot: 100", "spot: 100, currency: USD")
                                + "currency: EUR\nexchangeRates: {USD: 0.8}\n")
                .result()
                .ava()
                .assessed();
        assertThat(home.get("marketPriceUncertainty")).isPositive();
        home.forEach((field, amount) -> assertThat(abroad.get(field)).as(field).isCloseTo(0.8 * amount, within(1e-6)));
    }

    @Test
    void splittingPricedPositionsChangesNothingAndMatchedOnesLeaveTheThreshold() throws IOException {
        Runs runs = Runs.sharing(root).write("run.yaml", QUICK);
        Result whole = runs.result();
        Result split = runs.write("positions.csv", Runs.BOOK.replace("barrier,2000", "barrier,500") + """
                B2,IDX,barrier,1500,call,95,2024-09-30,110,up-out,,,,,
                M1,IDX,vanilla,700,put,97,2024-11-15,,,,,,,
                M2,IDX,vanilla,-700,put,97,2024-11-15,,,,,,,
                """)
                .result();
        assertThat(split.ava().total()).isCloseTo(whole.ava().total(), within(1e-6));
        assertThat(split.threshold().base()).isCloseTo(whole.threshold().base(), within(1e-6));
    }

    /** Only the short side reaches CET1, so nothing offsets it. */
    @Test
    void equalProductsWithDifferentCet1SharesDoNotMatch() throws IOException {
        Result result = Runs.sharing(root)
                .write("run.yaml", QUICK)
                .write(
                        "positions.csv",
                        "id,underlying,product,quantity,exposure,cet1_share\nL,IDX,stock,30,long,0\nS,IDX,stock,-30,short,1\n")
                .result();
        assertThat(result.threshold().base()).isCloseTo(3000, within(1e-6));
    }

    @Test
    void aVeryLongIdIsValued() throws IOException {
        String id = "x".repeat(50_001);
        Result result = Runs.sharing(root)
                .write("run.yaml", QUICK)
                .write("positions.csv", "id,underlying,product,quantity\n" + id + ",IDX,stock,30\n")
                .result();
        assertThat(result.positions().get(0).id()).isEqualTo(id);
    }

    /** 100 shares at a spread of 0.2 exit for 10 less than mid; half of that is diversified. */
    @Test
    void anUnknownProductFallsBackAndAChainsSpreadCountsOnce() throws IOException {
        Result result = Runs.sharing(root)
                .write("run.yaml", QUICK.replace("spot: 100", "spot: 100, spotSpread: 0.2"))
                .write(
                        "positions.csv",
                        "id,underlying,product,quantity,fair_value,notional,unrealised_profit\nS,IDX,stock,100,,,\nX,IDX,autocallable,1,20,1000,20\n")
                .result();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(result.ava().fallBack()).isEqualTo(120);
        assertThat(result.ava().marketPriceUncertainty()).isCloseTo(5, within(1e-9));
        assertThat(result.ava().closeOutCosts()).isZero();
    }

    @Test
    void eachCauseAloneTakesTheWholeMovement() throws IOException {
        Runs runs = Runs.sharing(root).write("run.yaml", QUICK);
        Result first = runs.result();
        Files.copy(runs.file(first, "result.json"), runs.folder.resolve("before.json"));
        String run = QUICK + "previous: before.json\n";
        record Case(String run, String book, ToDoubleFunction<MovementResult.Change> cause) {}
        for (Case each : List.of(
                new Case(
                        run,
                        Runs.BOOK + "N,IDX,digital,9000,call,108,2024-11-15,,,,,,,\n",
                        MovementResult.Change::newTrades),
                new Case(run, Runs.BOOK.replaceAll("D1.*\n", ""), MovementResult.Change::endedTrades),
                new Case(run, Runs.BOOK.replace("vanilla,1000", "vanilla,4000"), MovementResult.Change::changedTrades),
                new Case(run.replace("spot: 100", "spot: 100.2"), Runs.BOOK, MovementResult.Change::market),
                new Case(run + "regulation: {aggregationFactor: 0.66}\n", Runs.BOOK, MovementResult.Change::settings),
                new Case(
                        run.replace("modelsPerClass: 200", "modelsPerClass: 300"),
                        Runs.BOOK,
                        MovementResult.Change::settings))) {
            Result second = runs.write("run.yaml", each.run())
                    .write("positions.csv", each.book())
                    .result();
            assertThat(each.cause().applyAsDouble(second.movement().total()))
                    .as("%s", second.movement().total())
                    .isNotZero()
                    .isCloseTo(second.ava().total() - first.ava().total(), within(1e-7));
        }
    }

    /** A quoted vanilla's model risk is taken off the volatility lines, also off those that hold only other trades. */
    @Test
    void aTradeThatMovesTheLinesOfOthersIsNoMarketMove() throws IOException {
        String book = Runs.HEADER + """
                V1,IDX,vanilla,1000,call,100,2025-06-20,,,,,,,
                B1,IDX,barrier,20000,call,95,2024-09-30,110,up-out,,,,,
                """;
        Runs runs = Runs.sharing(root).write("run.yaml", QUICK).write("positions.csv", book);
        Result first = runs.result();
        Files.copy(runs.file(first, "result.json"), runs.folder.resolve("before.json"));
        Result second = runs.write("run.yaml", QUICK + "previous: before.json\n")
                .write("positions.csv", book.replace("vanilla,1000", "vanilla,4000"))
                .result();

        assertThat(second.avaLines())
                .anyMatch(line -> line.overlap() > 0
                        && line.exposure().parts().stream()
                                .allMatch(part -> part.id().equals("B1")));
        assertThat(second.movement().total().changedTrades())
                .isCloseTo(second.ava().total() - first.ava().total(), within(1e-7));
        assertThat(String.join(" ", new Explanation(second).of("V1"))).containsPattern("The market bids \\d");
    }
}
