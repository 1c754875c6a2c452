package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.prudent.Category;
import org.pruval.rates.MadeUpRates;
import org.pruval.result.Result;
import org.pruval.testing.Runs;

/** The products that came after the first release, from a table through to the result. */
class LaterProductsTest {
    private static final String HEADER =
            "id,underlying,product,quantity,type,strike,expiry,lower_barrier,upper_barrier,knock,touch_type,pay_at,volatility_strike,vega_notional,exposure,payout\n";

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path root) throws IOException {
        runs = Runs.sharing(root).write("run.yaml", Runs.LIGHT);
    }

    @Test
    void theyAreValuedAndNettedLikeAnyOther() throws IOException {
        Result result = runs.write("positions.csv", HEADER + """
                ONE,IDX,touch,1000,,,2024-08-30,92,108,,One Touch,expiry,,,pair,1
                NO,IDX,touch,1000,,,2024-08-30,92,108,,no-touch,,,,pair,1
                OUT,IDX,double-barrier,100,call,95,2024-08-30,90,112,out,,,,,,
                SWAP,IDX,variance-swap,-1,,,2024-12-20,,,,,,20%,1000,,
                """).result();

        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(Runs.position(result, "NO").modelRisk().ava()).isPositive();
        // Together they pay 1 for sure.
        assertThat(Runs.exposure(result, "pair").prudentValue())
                .isCloseTo(1000 * Runs.CURVE.discount(91 / 365.0), withinPercentage(0.1));
        // The chain's own variance, from its Bates parameters: v0 = 0.025 reverts to 0.04 at 1.8, and jumps add
        // 0.003625.
        double years = 203 / 365.0;
        double variance = 0.04 - 0.015 * (1 - Math.exp(-1.8 * years)) / (1.8 * years) + 0.003625;
        assertThat(Runs.position(result, "SWAP").fairValue())
                .as("within a third of a volatility point")
                .isCloseTo(Runs.CURVE.discount(years) * 250_000 * (0.04 - variance), within(333.0));
        assertThat(result.avaLines())
                .anyMatch(line -> line.category() == Category.MARKET_PRICE_UNCERTAINTY
                        && line.exposure().parts().stream()
                                .anyMatch(part -> part.id().equals("SWAP") && part.weight() < 0));
    }

    /** Article 7: the profit, and a tenth of the notional. */
    @Test
    void aRowThatTheFirstReleaseSentToTheFallBackStaysThere() throws IOException {
        Result result = runs.write("positions.csv", """
                id,underlying,product,strike,expiry,fair_value,notional,unrealised_profit
                V,IDX,variance-swap,20,2024-12-20,50,1000,30
                """).result();

        assertThat(result.ava().fallBack()).isEqualTo(130);
    }

    @Test
    void aBadCellIsTheOnlyComplaint() throws IOException {
        assertThat(runs.write("positions.csv", HEADER + "SWAP,IDX,variance-swap,-1,,,2024-12-20,,,,,,#REF!,1000,,\n")
                        .refusals())
                .singleElement()
                .asString()
                .contains("row 2", "volatility_strike is '#REF!'");
    }

    @Test
    void anUnderlyingBelongsToOneAssetClass() throws IOException {
        runs.write("swaps.csv", MadeUpRates.csv(Runs.TODAY, 300, 0.03))
                .edit("run.yaml", run -> run.replace("spot: 100", "swapRates: swaps.csv"));

        assertThat(runs.refusals())
                .anyMatch(line -> line.contains("both quotes and swapRates are given"))
                .anyMatch(line -> line.contains("V1: the product vanilla needs an underlying with quotes"));
    }

    /** The swap is quoted at -1.9 to -1.1 for a vega notional of 1, so 1,000 of it exit at -1,900, however they are sized. */
    @Test
    void aQuoteIsFirmForAnySize() throws IOException {
        Result result = runs.edit("run.yaml", run -> run.replace("spot: 100", "spot: 100, exoticQuotes: exotics.csv"))
                .write(
                        "exotics.csv",
                        "id,product,expiry,volatility_strike,vega_notional,bid,ask\nQ,variance-swap,2024-09-20,0.19,1,-1.9,-1.1\n")
                .write("positions.csv", """
 id,underlying,product,quantity,expiry,volatility_strike,vega_notional,fair_value,exposure
 A,IDX,variance-swap,1000,2024-09-20,0.19,1,100,a
 B,IDX,variance-swap,1,2024-09-20,0.19,1000,100,b
 """)
                .result();

        assertThat(result.ava().misMarks()).isCloseTo(2 * 2000, within(1e-6));
    }

    /** The seller gains at most 100 x 1,000 x 0.2 / 2 = 10,000. The other swap has all but reached its cap. */
    @Test
    void aSwapIsHeldToItsFloorAndItsCap() throws IOException {
        Result result = runs.write("positions.csv", """
 id,underlying,product,quantity,years,volatility_strike,vega_notional,fair_value,volatility_cap,past_returns,realised_volatility
 BOOKED,IDX,variance-swap,-1,0.5,0.2,1000,11000,,,
 CAPPED,IDX,variance-swap,-1,0.5,0.2,1000,,0.5,126,0.7071
 """).result();

        assertThat(Runs.text(result.problems())).contains("BOOKED: not valued", "no-arbitrage bounds");
        assertThat(Runs.position(result, "CAPPED").fairValue())
                .isCloseTo(-Runs.CURVE.discount(0.5) * 250_000 * 0.21, withinPercentage(0.1));
        assertThat(result.ava().total()).isCloseTo(0, within(1e-6));
    }
}
