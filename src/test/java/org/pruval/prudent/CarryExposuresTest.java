package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.prudent.priced.CarryExposures;
import org.pruval.report.content.Doubts;
import org.pruval.result.Result;
import org.pruval.testing.Banks;
import org.pruval.testing.Runs;

/** The priced positions' rate, dividend and currency exposures, against closed forms, and netted with the bank's own. */
class CarryExposuresTest {
    private static final String POSITIONS =
            "id,underlying,product,quantity,type,strike,years,treatment,risk_category,fair_value\nC,X,vanilla,100000,call,100,1,,,\nHEDGE,,swap,,,,,external,interest-rates,10\n";

    @TempDir
    Path root;

    private static String rate(String name) {
        return Banks.input(name).replace("\n", ",bp\n");
    }

    private Runs call(String sensitivity, String inputs) throws IOException {
        return Banks.of(
                        root,
                        POSITIONS,
                        "sensitivities",
                        "exposure,input,sensitivity,risk_category\n" + sensitivity + ",interest-rates\n",
                        "inputs",
                        "input,fair,value,spread,unit\n" + inputs)
                .write("vols.csv", "years,strike,implied_vol\n1,90,0.2\n1,100,0.2\n1,110,0.2\n")
                .edit(
                        "run.yaml",
                        run -> run.replace("{}", "{X: {quotes: vols.csv, spot: 100, rate: 0.05, currency: USD}}")
                                + "exchangeRates: {USD: 0.8}\nmodelRisk: {models: [black-scholes], modelsPerClass: 1}\n");
    }

    private static double gap(Result result, String key) {
        return result.avaLines().stream()
                .filter(line -> line.exposure().key().equals("market-price-uncertainty: " + key))
                .findFirst()
                .orElseThrow()
                .exposure()
                .gap();
    }

    /** Black and Scholes give a value of 10.4506, a rho of 53.2325 and a delta of 0.636831. A dollar is 0.8 euros. */
    @Test
    void anOptionsRhoNetsWithASwapOnAnotherDesk() throws IOException {
        Result result = call(
                        "HEDGE,USD OIS 1y,-400",
                        rate("USD OIS") + rate("USD OIS 1y") + rate("X dividend")
                                + "FX USD,0.8,0.792,0\nFX USD,0.8,0.8,0\nFX USD,0.8,0.81,0\n")
                .result();

        assertThat(gap(result, "USD OIS 1y")).isCloseTo(8 * 53.2325 - 400, within(0.1));
        assertThat(gap(result, "X dividend 1y")).isCloseTo(8 * 63.6831, within(0.1));
        assertThat(gap(result, "FX USD")).isCloseTo(800 * 10.4506, within(1.0));
    }

    @Test
    void anExposureWithNoPricesIsShownAsMissing() throws IOException {
        Result result = call("HEDGE,R,1", rate("R")).result();

        assertThat(result.inputExposures())
                .hasSize(3)
                .allMatch(exposure -> exposure.status() == CarryExposures.Status.NO_PRICES);
        assertThat(Runs.text(result.problems()))
                .contains("exposures to 'FX USD', 'USD OIS', 'X dividend' are not assessed");
        assertThat(String.join(" ", Doubts.decisions(result)))
                .contains("Prices are missing for", "FX USD", "USD OIS", "X dividend")
                .doesNotContain("OIS 1y");
    }

    @Test
    void rowsThatNameThePositionStandForItsOwn() throws IOException {
        Result result = call("C,USD OIS 1y,420", rate("USD OIS 1y")).result();

        assertThat(gap(result, "USD OIS 1y")).isCloseTo(420, within(1e-9));
        assertThat(gap(call("C,Repo,1", rate("USD OIS 1y") + rate("Repo")).result(), "USD OIS 1y"))
                .isCloseTo(8 * 53.2325, within(0.1));
    }

    /** With no gearing it is a bond. At the five-year par rate of 3%, only that rate moves it, by its annuity: 4.5797 on a flat curve. */
    @Test
    void aNoteAtParMovesByItsAnnuity() throws IOException {
        Random random = new Random(1);
        String rates = Runs.TODAY
                .minusDays(500)
                .datesUntil(Runs.TODAY)
                .filter(day -> !Schedule.isWeekend(day))
                .map(day -> day
                        + Text.format(",%.3f", 3 + 0.05 * random.nextGaussian()).repeat(3))
                .collect(Collectors.joining("\n", "date,1Y,5Y,10Y\n", "\n2024-05-31,3,3,3\n"));
        Result result = Banks.of(
                        root,
                        "id,underlying,product,notional,frequency,cap_rate,gearing,years\nN,R,reverse-floater,10000000,1,0.03,0,5\n",
                        "inputs",
                        "input,fair,value,spread,unit\n" + rate("Swaps"))
                .write("rates.csv", rates)
                .edit(
                        "run.yaml",
                        run -> run.replace("2026-03-31", "2024-05-31")
                                        .replace(
                                                "{}",
                                                "{R: {swapRates: rates.csv, fixedFrequency: 1, rateInput: Swaps}}")
                                + "rateModels: {paths: 1000}")
                .result();

        assertThat(result.inputExposures())
                .filteredOn(exposure -> Math.abs(exposure.sensitivity()) > 10)
                .singleElement()
                .satisfies(exposure -> {
                    assertThat(exposure.input()).isEqualTo("Swaps 5y");
                    assertThat(exposure.sensitivity()).isCloseTo(-4579.7, within(5.0));
                });
        assertThat(Runs.codes(result.problems())).doesNotContain("not-assessed");
    }
}
