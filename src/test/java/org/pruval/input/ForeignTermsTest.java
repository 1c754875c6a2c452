package org.pruval.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.testing.Runs;

class ForeignTermsTest {
    @TempDir
    Path root;

    private Runs book(String columns, String row) throws IOException {
        return new Runs(root)
                .write(
                        "positions.csv",
                        "id,underlying,product,type,strike,expiry," + columns + "\nP,IDX," + row + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            barrier,barrier_type,frequency | barrier,call,95,2024-09-30,110,up-out,12 | frequency does not apply
            monitoring                     | vanilla,call,95,2024-09-30,continuous    | monitoring does not apply
            exercise                       | digital,put,95,2024-09-30,american       | for a vanilla american
            Exercise Style                 | vanilla,put,95,2024-09-30,B              | for a vanilla american
            exercise                       | stock,,,,european                        | exercise does not apply
            quantity                       | stock,,,2024-09-30,5                     | expiry does not apply
            barrier,barrier_type,frequency | barrier,call,95,2024-09-30,110,up-out,monthly | frequency does not apply
            style                          | vanilla,put,95,2024-09-30,Bermudan       | for a vanilla american
            quantity,side                  | vanilla,put,95,2024-09-30,5,Sell         | says that it is sold
            multiplier                     | vanilla,put,95,2024-09-30,100            | multiplier does not apply
            knock_out                      | vanilla,put,95,2024-09-30,1              | knock_out does not apply
            notional                       | vanilla,put,95,2024-09-30,1000000        | notional does not size
            """)
    void aFilledTermThatIsNotTheProductsIsAnError(String columns, String row, String message) throws IOException {
        assertThat(book(columns, row).refusals())
                .singleElement()
                .asString()
                .contains("row 2: P: ")
                .contains(message);
    }

    @Test
    void europeanIsAcceptedAndAnUnknownColumnNearANewOneStaysAWarning() throws IOException {
        assertThat(Runs.codes(book("exercise,multiplier,exercised_by", "vanilla,put,95,2024-09-30,European,1,desk")
                        .read()
                        .warnings()))
                .containsExactly("unknown-column");
    }

    @Test
    void aRequestIsHeldToTheSameTerms() throws IOException {
        Runs runs = new Runs(root);
        assertThatThrownBy(() -> runs.invoke("value", """
                {"market": {"spot": 100}, "model": {"name": "black-scholes", "parameters": {"sigma": 0.2}},
                 "positions": [{"id": "P", "product": "vanilla", "type": "put", "strike": 100, "years": 1, "exercise": "bermudan", "notional": 5}]}
                """))
                .hasMessageContainingAll("for a vanilla american", "notional does not apply");
    }

    @Test
    void exoticQuotesAreOptionsOnTheirOwnUnderlying() throws IOException {
        assertThat(new Runs(root)
                        .edit("run.yaml", run -> run.replace("spot: 100", "spot: 100, exoticQuotes: exotics.csv"))
                        .write("exotics.csv", """
                                id,underlying,product,type,strike,expiry,frequency,cap_rate,bid,ask
                                RF,,reverse-floater,,,2030-05-31,2,0.07,95,96
                                D,OTHER,digital,call,100,2024-11-15,,,0.4,0.5
                                """)
                        .refusals())
                .satisfiesExactly(
                        first -> assertThat(first).contains("row 2", "cannot be fitted to the product reverse-floater"),
                        second -> assertThat(second).contains("row 3", "it is on OTHER"));
    }
}
