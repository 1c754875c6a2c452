package org.pruval.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.contract.OptionType;
import org.pruval.input.LocalInputs;
import org.pruval.market.Black;
import org.pruval.prudent.Category;
import org.pruval.result.BasketResult;
import org.pruval.result.Figures;
import org.pruval.result.Result;
import org.pruval.result.StudyResult;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.bank.InputExposureResult;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;
import org.pruval.study.Study;
import org.pruval.testing.NoteRuns;
import org.pruval.testing.Runs;

/** Whole runs on lognormal underlyings. Stulz's put on the worse of two is 12.855, 13.890 and 14.740 at correlations of 0.7, 0.5 and 0.3. */
class NoteRunTest {
    private static final double BOND = 100 * Math.exp(-0.05);
    private static final String PAIR =
            "correlations: [{between: [A, B], value: 0.5, range: [0.25, 0.75], spread: 0.04}]\n";
    private static final String QUICK = "simulation: {paths: 12800}\n";

    @TempDir
    Path root;

    private Runs runs(String sheet, String more) throws IOException {
        return NoteRuns.of(Runs.sharing(root), sheet, more);
    }

    private static double line(Result result, Category category, String id) {
        return result.avaLines().stream()
                .filter(line ->
                        line.category() == category && line.exposure().id().equals(id))
                .mapToDouble(AvaLineResult::ava)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The 10% and 90% points of the range are 0.3 and 0.7. */
    @Test
    void theRangeOfCorrelationIsModelRiskAndItsSpreadACloseOutCost() throws IOException {
        Runs runs = runs(NoteRuns.PUT, PAIR + "simulation: {errorTarget: {ofAva: 0.01, ofFairValue: 0.0001}}");
        Result result = runs.run();
        Figures note = Runs.position(result, "N");
        double centre = note.byClass().get("black-scholes");
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(Runs.codes(result.problems())).doesNotContain("error-target");
        assertThat(centre).isCloseTo(BOND - 13.890, within(3 * note.fairValueError()));
        assertThat(note.prudentValue() - centre).isCloseTo(13.890 - 14.740, within(0.04));
        assertThat(note.upsideValue() - centre).isCloseTo(13.890 - 12.855, within(0.04));
        assertThat(line(result, Category.CLOSE_OUT_COSTS, "A/B correlation"))
                .isCloseTo(0.02 * (14.740 - 12.855) / 0.4, within(0.007));
        assertThat(line(result, Category.MARKET_PRICE_UNCERTAINTY, "A/B correlation"))
                .isNaN();
        BasketResult.Note profile = result.baskets().get(0).notes().get(0);
        // Both end above their start with the chance of a bivariate normal: d = (0.05 - 0.045) / 0.3.
        assertThat(1 - profile.knockInProbability())
                .isCloseTo(0.25 + Math.asin(0.5) / (2 * Math.PI) + 0.3989 * 0.005 / 0.3, within(0.005));
        assertThat(profile.byCorrelation())
                .extracting(BasketResult.Point::correlation)
                .containsExactly(0.25, 0.375, 0.5, 0.625, 0.75);
        assertThat(result.exposures().get(0).underlyings()).containsExactly("A", "B");
        try (XSSFWorkbook workbook = new XSSFWorkbook(Files.newInputStream(runs.file(result, Layout.WORKBOOK)))) {
            assertThat(workbook.getSheet("Autocallables by correlation")).isNotNull();
        }
    }

    @Test
    void aCorrelationThatTheBankPricesIsPriceUncertaintyAndNoModelRisk() throws IOException {
        Result result = runs(NoteRuns.PUT, PAIR + QUICK + "bank: {inputs: inputs.csv}")
                .write(
                        "inputs.csv",
                        "input,unit,fair,value,spread\n"
                                + Stream.of(30, 50, 70)
                                        .map(value -> "A/B correlation,percent,50," + value + ",6\n")
                                        .collect(Collectors.joining()))
                .result();
        double perPoint = (14.740 - 12.855) / 40;
        assertThat(line(result, Category.MARKET_PRICE_UNCERTAINTY, "A/B correlation"))
                .isCloseTo(20 * perPoint, within(0.08));
        assertThat(line(result, Category.CLOSE_OUT_COSTS, "A/B correlation")).isCloseTo(3 * perPoint, within(0.012));
        assertThat(Runs.position(result, "N").modelRisk().ava()).isLessThan(0.01);
    }

    @Test
    void aNoteWithNoBarrierAndNoCallIsABond() throws IOException {
        Result result = runs(
                        "{initial: {A: 90, B: 110}, observations: [2024-11-29, 2025-05-30], payments: {lag: 2}, coupon: {amount: 0.03}, fundingSpread: 0.01}",
                        PAIR)
                .result();
        assertThat(Runs.position(result, "N").fairValue())
                .isCloseTo(3 * Math.exp(-0.06 * 186 / 365) + 103 * Math.exp(-0.06 * 368 / 365), within(1e-9));
        assertThat(result.ava().total()).isZero();
    }

    /** Against Black's formula on the quanto forward. */
    @Test
    void aQuantoHasTheSlowerForwardAndItsOwnCurrency() throws IOException {
        Result result = runs(
                        "{initial: {A: 100}, currency: EUR, observations: [2025-05-31], knockIn: {level: 1.05, strike: 1.05}}",
                        "exchangeRates: {EUR: 1.5}\nquantos: [{underlying: A, currency: EUR, fxVolatility: 0.1, correlation: 0.3, range: [0.05, 0.55]}]\ndiscounting: {EUR: {rate: 0.08}}")
                .result();
        DoubleUnaryOperator value = rho -> 1.5
                * Math.exp(-0.08)
                * (100 - Black.price(OptionType.PUT, 100 * Math.exp(0.05 - rho * 0.3 * 0.1), 105, 0.3) / 1.05);
        Figures note = Runs.position(result, "N");
        assertThat(note.fairValue()).isCloseTo(value.applyAsDouble(0.3), within(3 * note.fairValueError()));
        assertThat(note.modelRisk().ava()).isCloseTo(value.applyAsDouble(0.3) - value.applyAsDouble(0.5), within(0.01));
        assertThat(result.inputExposures())
                .filteredOn(each -> each.input().equals("FX EUR"))
                .singleElement()
                .extracting(InputExposureResult::sensitivity)
                .isEqualTo(0.01 * note.fairValue());
    }

    /** The note is a bond less one put, and the put hedges it. */
    @Test
    void anOptionNetsANotesDeltaAndVega() throws IOException {
        String header =
                "id,underlying,product,term_sheet,notional,quantity,type,strike,expiry,exposure\nN,,autocallable,S,100000,1,,,,X\n";
        Runs runs = runs("{initial: {A: 100}, observations: [2025-05-31], knockIn: {level: 1}}", "")
                .write("positions.csv", header);
        Result alone = runs.result();
        Result hedged = runs.write("positions.csv", header + "P,A,vanilla,,,1000,put,100,2025-05-31,X\n")
                .result();
        assertThat(hedged.ava().marketPriceUncertainty())
                .isLessThan(0.3 * alone.ava().marketPriceUncertainty());
        assertThat(Runs.exposure(hedged, "X").modelRisk().ava())
                .isLessThan(0.1 * Runs.exposure(alone, "X").modelRisk().ava());
        assertThat(alone.baskets().get(0).notes().get(0).exposures().get(0).vega())
                .isCloseTo(-1000 * Math.exp(-0.05) * Black.vega(100 * Math.exp(0.05), 100, 0.3) / 100, within(10.0));
    }

    @Test
    void aBackToBackPairCancelsAndShardsChangeNothing() throws IOException {
        Runs runs = runs(NoteRuns.PUT, PAIR + QUICK)
                .write(
                        "positions.csv",
                        NoteRuns.HEADER
                                + "N,autocallable,S,100,1,X\nM,autocallable,S,100,-1,X\nL,autocallable,S,100,-1,Y\n");
        Result whole = runs.result();
        Result sharded = runs.edit("run.yaml", run -> run.replace("12800", "12800, shards: 2"))
                .result();
        assertThat(Runs.exposure(whole, "X").modelRisk().ava()).isZero();
        assertThat(Json.tree(Runs.exposure(sharded, "Y"))).isEqualTo(Json.tree(Runs.exposure(whole, "Y")));
        assertThat(sharded.ava()).isEqualTo(whole.ava());
    }

    /** The two underlyings have the same chain, so a class that is dear for one is dear for the other. */
    @Test
    void anExposureAcrossUnderlyingsIsNettedInTheJointSet() throws IOException {
        Runs runs = Runs.sharing(root)
                .edit("run.yaml", run -> run.replace("  IDX:", "  TWIN: {quotes: chain.csv, spot: 100}\n  IDX:"))
                .write(
                        "positions.csv",
                        Runs.HEADER
                                + "L,IDX,digital,1000,put,60,2026-05-29,,,,X,,,\nS,TWIN,digital,-1000,put,60,2026-05-29,,,,X,,,\n");
        Result result = runs.result();
        double added = Runs.position(result, "L").modelRisk().ava()
                + Runs.position(result, "S").modelRisk().ava();
        assertThat(Runs.exposure(result, "X").modelRisk().ava()).isBetween(0.05 * added, 0.75 * added);
        assertThat(Runs.exposure(result, "X").distribution()).isNotNull();
    }

    /** Beyond 1.5 years one deviation of the volatility is 6% x (0.7 + ln(t / 1.5)), which is 3.3% of the volatility to three years. */
    @Test
    void aNoteThatOutlivesItsChainIsFlaggedAndHasAWiderRange() throws IOException {
        Result result = runs("{initial: {A: 100}, observations: [2027-05-31], knockIn: {level: 1}}", "")
                .result();
        double deviation = 0.06 * (0.7 + 2 * Math.log(2) - 1) / 2;
        double vega = Math.exp(-0.15) * Black.vega(100 * Math.exp(0.15), 100, 0.3 * Math.sqrt(3)) * 0.3 * Math.sqrt(3);
        assertThat(Runs.text(result.problems())).contains("N: it runs 3.0 years, which outlives the chain of A (1.5)");
        assertThat(result.baskets().get(0).notes().get(0).outlives()).containsExactly("A");
        assertThat(Runs.position(result, "N").modelRisk().ava() / (1.2816 * deviation * vega))
                .isCloseTo(1, within(0.08));
    }

    @Test
    void certainPaymentsAreNotDiscountedAtARateThatTheChainContradicts() throws IOException {
        Runs runs = runs("{initial: {A: 100}, observations: [2025-05-31], coupon: {amount: 0.03}}", QUICK)
                .edit("run.yaml", run -> run.replace("rate: 0.05, dividendYield: 0", "rate: 0.15"));
        Result result = runs.result();
        assertThat(result.status()).isEqualTo(Result.Status.INCOMPLETE);
        assertThat(Runs.text(result.problems())).contains("N: not valued, because the market of A contradicts itself");

        result = runs.edit("run.yaml", run -> run + "discounting: {USD: {rate: 0.05}}\n")
                .result();
        assertThat(Runs.position(result, "N").fairValue()).isCloseTo(1.03 * BOND, within(1e-9));
    }

    @Test
    void aStudySweepsANotesTerms() throws IOException {
        Runs runs = runs(NoteRuns.PUT.replace("knockIn", "coupon: {amount: 0.01}, knockIn"), PAIR + QUICK);
        Study study = new Study(new LocalInputs(runs.folder), List.of("N"), Runs.VALIDATOR, source -> {
            RunFolder folder =
                    runs.workspace.folder(runs.functions.value(source).runId());
            return folder.load(Layout.OUTCOME).result(folder);
        });
        List<StudyResult.Point> points =
                study.sweep(Study.Swept.COUPON, List.of("0.02", "0.05")).points();
        assertThat(points.get(1).figures().fairValue() - points.get(0).figures().fairValue())
                .isCloseTo(0.03 * BOND, within(1e-4));
        assertThatThrownBy(() -> study.sweep(Study.Swept.CALL_LEVEL, List.of("1")))
                .hasMessageContaining("has no call by level");
    }
}
