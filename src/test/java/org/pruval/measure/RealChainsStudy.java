package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

/** A small book on each real chain, untouched. */
class RealChainsStudy {
    @ParameterizedTest
    @CsvSource({
        "2011-01-24_cboe_old.csv, 1290",
        "2019-04-30_long.csv, 2940",
        "2019-05-17_cboe_workbook.xlsm, 2860",
        "2019-05-31_long.csv, 2750",
        "2020-03-20_cboe_quotedata.dat, 2300",
        "2022-02-04_cboe_quotedata.csv, 4500",
        "2026-01-30_yfinance.csv, 6940"
    })
    void eachGivesACompleteRun(String name, double spot, @TempDir Path root) throws IOException {
        LocalDate expiry = LocalDate.parse(name.substring(0, 10)).plusWeeks(26);
        Result result = new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: " + name.substring(0, 10)
                                + "\npositions: positions.csv\nunderlyings: {SPX: {quotes: '"
                                + Shared.path("market/options/spx_" + name) + "'}}")
                .write("positions.csv", Text.format("""
                        id,underlying,product,type,strike,expiry,barrier,barrier_type,fixings
                        V,SPX,vanilla,call,%1$.0f,%2$s,,,
                        D,SPX,digital,put,%1$.0f,%2$s,,,
                        B,SPX,barrier,call,%1$.0f,%2$s,%3$.0f,up-out,
                        A,SPX,asian,put,%1$.0f,%2$s,,,weekly
                        """, spot, expiry, 1.15 * spot))
                .run();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(result.problems()).extracting(Problem::code).doesNotContain("poor-fit");
        UnderlyingResult market = result.underlyings().get(0);
        System.out.println(Text.format(
                "| %s | %,d | %,d | %.2f | %s |",
                name,
                market.quotes().read(),
                market.quotes().used(),
                market.classes().stream()
                        .mapToDouble(UnderlyingResult.ClassResult::rmse)
                        .min()
                        .orElseThrow(),
                result.problems().stream().map(Problem::code).distinct().toList()));
    }
}
