package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.result.Filing;
import org.pruval.result.Result;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.testing.Banks;
import org.pruval.testing.Runs;

/** The six cases that follow from the regulation's text. The second and third are in {@link AggregationTest}. */
class RegulationCasesTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"9000e6, SIMPLIFIED", "9200e6, CORE"})
    void theSimplifiedApproachEndsAtTheThreshold(double assets, RegulationSettings.Approach approach)
            throws IOException {
        Result result = new Runs(root)
                .write("run.yaml", Banks.RUN + "regulation: {approach: simplified}\n")
                .write(
                        "positions.csv",
                        Banks.HEADER + Text.format("A,,bonds,external,credit,%.0f,,,\n", assets - 600e6) + """
                        L,,swaps,external,credit,-6400000000,,,
                        M1,,swap,external,credit,600000000,true,,
                        M2,,swap,external,credit,-600000000,true,,
                        """)
                .result();
        assertThat(result.threshold().base()).isEqualTo(assets + 5800e6);
        assertThat(result.threshold().approach()).isEqualTo(approach);
        if (approach == RegulationSettings.Approach.SIMPLIFIED) {
            assertThat(result.ava().total()).isCloseTo(14.8e6, within(1e-6));
            assertThat(result.corep()).containsOnlyKeys("C_32.01", "C_01.00");
        } else {
            assertThat(result.problems()).extracting(Problem::code).contains("threshold", "not-assessed");
        }
    }

    @ParameterizedTest
    @CsvSource({"close-out-costs, 4000, 6000", "close-out-costs, 12000, 0", "market-price-uncertainty, 4000, 10000"})
    void aReserveOffsetsOnlyItsOwnCategory(String category, double reserve, double ava) throws IOException {
        Result result = withSensitivities("book,rate,10000,interest-rates,\n", "")
                .write(
                        "reserves.csv",
                        "id,category,risk_category,amount\nrate," + category + ",interest-rates," + reserve + "\n")
                .result();
        assertThat(result.avaLines())
                .filteredOn(line -> line.category() == Category.CLOSE_OUT_COSTS)
                .extracting(AvaLineResult::ava)
                .containsExactly(ava);
        assertThat(result.ava().closeOutCosts()).isEqualTo(ava / 2);
    }

    @ParameterizedTest
    @CsvSource({"0.7, 0.09, true", "0.68, 0.1024, false"})
    void theVarianceTestDecidesTheReduction(double share, double ratio, boolean passed) throws IOException {
        Random random = new Random(1);
        StringBuilder history = new StringBuilder("date,input,level\n");
        for (int day = 0; day <= 100; day++) {
            double level = random.nextGaussian();
            history.append(Text.format(
                    "%1$s,rate,%2$.12f\n%1$s,proxy,%3$.12f\n",
                    LocalDate.of(2026, 3, 31).minusDays(day), level, share * level));
        }
        Result result = withSensitivities("book,rate,10000,interest-rates,proxy\n", ", inputHistory: history.csv")
                .write("history.csv", history.toString())
                .result();
        assertThat(result.varianceTests().get(0).ratio()).isCloseTo(ratio, within(1e-9));
        assertThat(result.avaLines()).extracting(line -> line.exposure().id()).containsOnly(passed ? "proxy" : "rate");
    }

    /** Of five values, Hyndman and Fan's fifth quantile at 10% is the lowest, and at 90% the highest. */
    @ParameterizedTest
    @CsvSource({"10000, 10000", "-10000, 15000"})
    void priceUncertaintyIsTheLossOnThePositionsOwnSide(double sensitivity, double ava) throws IOException {
        Result result = withSensitivities(
                        "a,rate," + 3 * sensitivity + ",interest-rates,\nb,rate," + -2 * sensitivity
                                + ",interest-rates,\n",
                        "")
                .result();
        assertThat(result.ava().marketPriceUncertainty()).isCloseTo(ava, within(1e-6));
        assertThat(result.ava().operationalRisk()).isCloseTo(0.1 * (ava + 5000), within(1e-6));
        assertThat(result.ava().earlyTermination()).as("not assessed").isNull();
    }

    private Runs withSensitivities(String rows, String more) throws IOException {
        return new Runs(root)
                .write(
                        "run.yaml",
                        Banks.RUN + "bank: {sensitivities: risk.csv, inputs: inputs.csv, reserves: reserves.csv" + more
                                + "}\n")
                .write("positions.csv", Banks.HEADER + "A,,swaps,external,interest-rates,1000000,,,\n")
                .write("risk.csv", "exposure,input,sensitivity,risk_category,reduce_to\n" + rows)
                .write("reserves.csv", "id,source,risk_category,amount\nCVA,unearned-credit-spreads,credit,1\n")
                .write(
                        "inputs.csv",
                        "input,fair,value,spread\n"
                                + Stream.of("rate", "proxy")
                                        .flatMap(name -> Stream.of(98, 99, 100, 101, 103)
                                                .map(value -> name + ",100," + value + ",2\n"))
                                        .collect(Collectors.joining()));
    }

    @Test
    void aWholeRunFillsTheTemplate() throws IOException {
        Result result = Banks.whole(root).result();
        List<String> columns = List.of("0010", "0030", "0050", "0100", "0110");
        for (String line : List.of(
                "0040 700 200 154 - 1054",
                "0150 -350 -100 0 - -450",
                "0160 0 0 -100 - -100",
                "0170 0 0 54 - -",
                "0030 350 100 54 45 594",
                "0190 - - - - 60",
                "0200 - - - - 100",
                "0210 - - - - 115",
                "0010 350 100 54 45 869")) {
            String[] cells = line.split(" ", -1);
            IntStream.range(0, columns.size())
                    .filter(i -> !cells[i + 1].equals("-"))
                    .forEach(i -> assertThat(Banks.cell(result, "C_32.02", "r" + cells[0] + "c" + columns.get(i)))
                            .as(line)
                            .isCloseTo(Double.parseDouble(cells[i + 1]), within(1e-9)));
        }
        assertThat(Banks.cell(result, "C_01.00", "r0290c0010")).isCloseTo(-869, within(1e-9));
        assertThat(result.ava().total()).isCloseTo(869, within(1e-9));
        assertThat(result.checks()).isNotEmpty().allMatch(Filing.Check::passed);
        assertThat(result.problems()).isEmpty();
        assertThat(result.corep().get("C_32.02"))
                .as("funding costs were not assessed")
                .doesNotContainKey("r0060c0010");
    }

    @Test
    void costsAgreeWithTheirIntegrals() {
        SimpsonIntegrator integrator = new SimpsonIntegrator();
        assertThat(Costs.administration(100, 8, 0.03, false))
                .isCloseTo(integrator.integrate(9999, t -> 100 * Math.exp(-0.03 * t), 0, 8), within(1e-3));
        assertThat(Costs.administration(100, 8, 0.03, true))
                .isCloseTo(
                        integrator.integrate(9999, t -> 100 * (1 - t / 8) * Math.exp(-0.03 * t), 0, 8), within(1e-3));
    }

    /** A tenth of 100,000 a day sells 150,000 shares in 15 days, whatever share of them reaches CET1. */
    @Test
    void aCet1ShareScalesTheChargeAndNotTheExit() throws IOException {
        Runs runs = new Runs(root).write("run.yaml", Runs.LIGHT.replace("spot: 100", "spot: 100, dailyVolume: 100000"));
        String book = "id,underlying,product,quantity,cet1_share\nS,IDX,stock,150000,";
        Double whole = runs.write("positions.csv", book + "1").result().ava().concentratedPositions();
        Double half = runs.write("positions.csv", book + "0.5").result().ava().concentratedPositions();

        assertThat(whole).isPositive();
        assertThat(half).isCloseTo(whole / 2, within(1e-6));
    }

    /** 40 days at 1% a day: 1.28155 x 1% x (sqrt(40) - sqrt(10)) / sqrt(3) of a million. */
    @ParameterizedTest
    @CsvSource({"1000, 0", "4000, 23398"})
    void onlyAnExitOverTenDaysIsConcentrated(double size, double ava) {
        assertThat(new Concentration(
                                "X",
                                size,
                                "units",
                                1e6,
                                Concentration.exitDays(size, 1000, 0.1),
                                0.01 * Math.sqrt(252),
                                0,
                                0)
                        .assess("X", Scope.DEFAULT, List.of(), null, Rules.Rates.OF_2016)
                        .gap())
                .isCloseTo(ava, within(1.0));
    }

    @Test
    void mistakesInTheBanksFilesAreNamedWithTheirRows() throws IOException {
        assertThat(withSensitivities("book,rat,10000,interest-rates,\nbook,rate,1,rats,\n", "")
                        .write(
                                "positions.csv",
                                Banks.HEADER + "A,,swaps,fall-back,credit,5,,,\nB,,swaps,external,credit,5,true,,\n")
                        .refusals())
                .anyMatch(text -> text.contains("risk.csv") && text.contains("Did you mean 'rate'"))
                .anyMatch(text -> text.contains("risk_category is 'rats'"))
                .anyMatch(text -> text.contains("unrealised_profit"))
                .anyMatch(text -> text.contains("exactly_matching add up"));
    }
}
