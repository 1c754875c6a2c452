package org.pruval.prudent;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.result.Result;
import org.pruval.run.ingest.Preflight;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.Banks;
import org.pruval.testing.BlackChain;
import org.pruval.testing.Runs;

/** Which positions count as assessed, which as matched, and what the fall-back charges. */
class CompletenessTest {
    private static final String POSITIONS =
            "id,exposure,product,treatment,risk_category,trading_book,cet1_share,fair_value\nSW,,swaps,external,interest-rates,,,1000000\n";
    private static final String RISK =
            "exposure,input,sensitivity,risk_category,trading_book,source\nSW,R,1000,interest-rates,,\n";
    private static final String INPUTS = "input,fair,value,spread\n" + Banks.input("R");

    @TempDir
    Path root;

    /** The second position, any further sensitivity and adjustments, and the codes of what the run reports. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L,,loans,external,credit,,,5e9              |                                            |                                          | not-assessed
            L,,loans,external,interest-rates,,,5e9      |                                            |                                          | not-assessed
            L,,loans,external,credit,,,5e9              | L,R,1,foreign-exchange,,                   |                                          | scope-differs
            L,SW,loans,external,interest-rates,,,5e9    |                                            |                                          |
            L,,loans,external,credit,,0,5e9             |                                            |                                          |
            L,,loans,external,credit,,,5e9              | Desk,R,1,credit,,                          |                                          | matched-by-category
            L,,loans,external,credit,false,,5e9         | Desk,R,1,credit,,                          |                                          | not-assessed no-position
            L,,loans,external,credit,,,5e9              | L,R,1,credit,,unearned-credit-spreads      |                                          | not-assessed
            L,,loans,external,credit,,,5e9              |                                            | market-price-uncertainty close-out-costs |
            L,,loans,external,credit,,,5e9              |                                            | market-price-uncertainty model-risk      | not-assessed
            """)
    void anExternalPositionIsAssessedOrTheRunIsIncomplete(String position, String risk, String zeros, String codes)
            throws IOException {
        String adjustments = "id,category,risk_category,amount,reason\nM,model-risk,credit,0,none\n"
                + (zeros == null
                        ? ""
                        : zeros.replaceAll("(\\S+) ?", "L,$1,credit,0,sold the next day at this value\n"));
        Runs runs = Banks.of(
                root,
                POSITIONS + position,
                "sensitivities",
                RISK + requireNonNullElse(risk, ""),
                "inputs",
                INPUTS,
                "adjustments",
                adjustments);
        Result result = runs.result();
        assertThat(String.join(" ", Runs.codes(result.problems()))).isEqualTo(requireNonNullElse(codes, ""));
        assertThat(result.status() == Result.Status.INCOMPLETE)
                .isEqualTo(codes != null && codes.contains("not-assessed"));
        assertThat(Preflight.of(runs.read())).containsExactlyElementsOf(result.problems());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"widget", "cliquet", "variance-swap", "touch", "forward-start", "double-barrier", "autocallable"
            })
    void anUnknownProductNeedsNoUnderlyingToFallBack(String product) throws IOException {
        String header = "id,product,risk_category,fair_value,unrealised_profit,notional,derivative\n";
        // Article 7(2)(b): the unrealised profit, and 10% of a derivative's notional.
        assertThat(Banks.of(root, header + "W," + product + ",credit,100,1,1000,true\n")
                        .result()
                        .ava()
                        .total())
                .isEqualTo(101.0);
        assertThat(Banks.of(root, header + "W,stock,equities,100,1,,false\n").refusals())
                .anyMatch(each -> each.contains("underlying is missing"));
    }

    @Test
    void aZeroWithNoReasonIsAWarning() throws IOException {
        assertThat(Runs.text(Banks.of(root, POSITIONS, "sensitivities", RISK.replace("1000", "0"), "inputs", INPUTS)
                        .result()
                        .problems()))
                .startsWith("warning")
                .contains("SW: each row that assesses it is zero");
    }

    @Test
    void anIncompleteRunSaysSoOnPageOneAndFilesNothing() throws IOException {
        Runs runs =
                Banks.of(root, POSITIONS + "L3,,loans,external,credit,,,5e9", "sensitivities", RISK, "inputs", INPUTS);
        Result result = runs.run();
        assertThat(result.ava().total()).isCloseTo(1100, within(1e-9));
        assertThat(Banks.firstPage(runs, result)).contains("is not assessed");
        assertThat(Banks.firstPage(runs, result) + Runs.text(result.problems()))
                .contains(
                        "INCOMPLETE",
                        "1 external position",
                        "L3: its fair value of 5,000,000,000",
                        "left out of the total: model risk, concentrated positions");
        assertThat(runs.file(result, "xbrl")).doesNotExist();
    }

    @Test
    void aNoteAndAChainWithNoSpreadsAreWarningsOnPageOne() throws IOException {
        Runs runs = new Runs(root)
                .copy("month-end")
                .write("run.yaml", """
                        valuationDate: 2026-11-30
                        positions: positions.csv
                        underlyings: {R: {swapRates: swap-rates.csv}, X: {quotes: vols.csv, spot: 100, rate: 0.05}}
                        modelRisk: {models: [black-scholes], modelsPerClass: 20}
                        simulation: {paths: 1000}
                        rateModels: {paths: 1000}
                        """)
                .write("vols.csv", "years,strike,implied_vol\n1,90,0.2\n1,100,0.2\n1,110,0.2\n")
                .write(
                        "positions.csv",
                        "id,underlying,product,type,strike,years,notional,frequency,cap_rate\nRF,R,reverse-floater,,,2,1000000,1,0.07\nV,X,vanilla,call,100,1,,,\n");
        Result result = runs.run();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(Banks.firstPage(runs, result)).contains("is not assessed");
        assertThat(Banks.firstPage(runs, result) + Runs.text(result.problems()))
                .contains(
                        "not assessed for 1 reverse floater (RF)",
                        "X: price uncertainty and close-out costs are not assessed");
        assertThat(Runs.codes(Preflight.of(runs.read()))).containsExactly("not-assessed", "not-assessed");
    }

    /** Worth 500 with a profit of 40: a derivative takes 40 + 10% of 1,000, and anything else 40 + 25% of 460. */
    @ParameterizedTest
    @CsvSource({
        "bond, , 155, false",
        "Equity-linked notes, , 155, false",
        "unlisted securities, , 155, false",
        "bond option, , 140, false",
        "swap on bonds, , 140, false",
        "bond, true, 140, false",
        "range accrual, false, 155, false",
        "range accrual, , 140, true",
        "loan commitment, , 140, true",
        "CDS-bond, , 140, true",
        "bond portfolio EUR 2034, , 155, false"
    })
    void theFallBackKnowsADerivativeFromABond(String product, String flag, double ava, boolean assumed)
            throws IOException {
        Result result = Banks.of(
                        root,
                        "id,product,treatment,risk_category,fair_value,unrealised_profit,notional,derivative\nP,"
                                + product + ",fall-back,credit,500,40,1000," + requireNonNullElse(flag, ""))
                .result();
        assertThat(result.ava().fallBack()).isEqualTo(ava);
        assertThat(Runs.codes(result.problems()).contains("assumed-derivative")).isEqualTo(assumed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"interest rate swap,", "FX forward,0", "CDS,"})
    void aDerivativeWithNoNotionalIsRefused(String cells) throws IOException {
        assertThat(Banks.of(
                                root,
                                "id,treatment,risk_category,fair_value,unrealised_profit,product,notional\nP,fall-back,credit,500,40,"
                                        + cells)
                        .refusals())
                .singleElement()
                .asString()
                .contains("needs a derivative's notional");
    }

    /** A modelled position may give the figures on which it would fall back. */
    @Test
    void aNotionalThatSizesItsProductIsOfOneUnit() throws IOException {
        Runs runs = new Runs(root)
                .write(
                        "positions.csv",
                        "id,underlying,fair_value,unrealised_profit,product,quantity,notional,expiry,resets\n"
                                + "P,IDX,-500,40,cliquet,-3,1000000,2025-05-30,quarterly");
        assertThat(runs.read().records().group().bookings().get(0).notional()).isEqualTo(3_000_000);
    }

    /** Against a swap worth 3 billion, on a notional of 100, that ends in 2030. */
    @ParameterizedTest
    @CsvSource({
        "'payer swaps,interest-rates,100,2030-01-15,', 0",
        "'inflation swap,interest-rates,100,2030-01-15,', 6e9",
        "'equity,interest-rates,100,2030-01-15,', 6e9",
        "'swap,commodities,100,2030-01-15,', 6e9",
        "'swap,interest-rates,150,2030-01-15,', 6e9",
        "'swap,interest-rates,100,2031-01-15,', 6e9",
        "'swap,interest-rates,100,2030-01-15,USD', 6e9"
    })
    void anExactMatchNeedsMoreThanValuesThatCancel(String mirror, double base) throws IOException {
        Result result = Banks.of(
                        root,
                        "id,treatment,exactly_matching,fair_value,product,risk_category,notional,expiry,currency\nA,external,true,3e9,receiver swap,interest-rates,100,2030-01-15,\nB,external,true,-3e9,"
                                + mirror)
                .edit("run.yaml", run -> run + "exchangeRates: {USD: 1}\nregulation: {approach: simplified}\n")
                .result();
        assertThat(result.ava().total()).isEqualTo(base / 1000);
        assertThat(Runs.codes(result.problems()).contains("not-matching")).isEqualTo(base > 0);
    }

    @ParameterizedTest
    @CsvSource({"American, A, false", "European, , false", "american, european, true", "american, , true"})
    void anAmericanOptionMatchesOnlyAnAmericanOne(String held, String sold, boolean denied) throws IOException {
        RunInputs inputs = Banks.of(
                        root,
                        "id,treatment,exactly_matching,fair_value,product,risk_category,type,strike,exercise\nA,external,true,5,vanilla,equities,put,90,"
                                + held + "\nB,external,true,-5,vanilla,equities,put,90," + requireNonNullElse(sold, ""))
                .read();
        assertThat(Runs.codes(inputs.warnings()).contains("not-matching")).isEqualTo(denied);
    }

    @Test
    void aPricedPositionCannotMatchItself() throws IOException {
        Result result = BlackChain.run(
                        root, "spot: 100", BlackChain.HEADER + BlackChain.PLAIN.rows(BlackChain.EXPIRIES))
                .write("positions.csv", "id,underlying,product,quantity,exactly_matching\nS,XYZ,stock,10,true\n")
                .result();
        assertThat(result.threshold().base()).isEqualTo(1000);
    }
}
