package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.SchemasTest;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.estimation.ExampleHistory;
import org.pruval.market.History;
import org.pruval.marketrisk.JointModel;
import org.pruval.marketrisk.JointSeries;
import org.pruval.marketrisk.MadeUpPrices;
import org.pruval.marketrisk.RateProcess;
import org.pruval.marketrisk.RiskBook;
import org.pruval.report.content.MarketRiskHeadlines;
import org.pruval.result.Result;
import org.pruval.result.marketrisk.BacktestResult;
import org.pruval.result.marketrisk.MarketRiskResult;
import org.pruval.store.Json;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

class MarketRiskRunTest {
    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path root) throws IOException {
        runs = new Runs(root)
                .copy("market-risk")
                .edit(
                        "run.yaml",
                        text -> text.replace("2025-12-01}", "2026-09-01}\n  paths: 1000")
                                .replace("0.95, ", ""));
    }

    @Test
    void tomorrowsPriceDoesNotChangeTodaysForecast() throws IOException {
        Result result = runs.run();

        SchemasTest.assertValid(runs.file(result, "result.json"));
        MarketRiskResult before = result.marketRisk();
        assertThat(before.joint())
                .hasSize(2)
                .allSatisfy(asset -> assertThat(asset.estimates())
                        .allSatisfy(forecast -> assertThat(forecast.risks())
                                .allMatch(risk -> risk.var() > 0 && risk.modelAtRisk() > 0)));
        assertThat(before.measures())
                .filteredOn(measure -> measure.es() != null)
                .hasSize(4)
                .allSatisfy(measure -> assertThat(measure.contributions().stream()
                                .mapToDouble(MarketRiskResult.Contribution::es)
                                .sum())
                        .isCloseTo(measure.es(), withinPercentage(1e-6)));

        double highest = before.measures().stream()
                .filter(measure -> measure.horizonDays() == 1 && measure.var() != null)
                .mapToDouble(MarketRiskResult.Measure::var)
                .max()
                .orElseThrow();
        assertThat(MarketRiskHeadlines.figure(result))
                .contains("With 99% confidence", Text.format(" %,.0f in 1 day.", highest));

        MarketRiskResult later = runs.edit("alpha.csv", text -> text + "2026-12-01,1\n2026-12-02,-5\n")
                .result()
                .marketRisk();
        assertThat(Json.compact(later)).isEqualTo(Json.compact(before));

        MarketRiskResult moved = runs.edit("alpha.csv", text -> text.replace("2026-11-30,1000.00", "2026-11-30,900"))
                .result()
                .marketRisk();
        Function<MarketRiskResult, List<Double>> forecasts = risk -> risk.backtests().stream()
                .flatMap(test -> test.series().stream())
                .map(BacktestResult.Day::var)
                .toList();
        assertThat(forecasts.apply(moved)).isEqualTo(forecasts.apply(before));
        assertThat(moved.backtests().get(0).exceptions())
                .isEqualTo(before.backtests().get(0).exceptions() + 1);
    }

    @Test
    void blankRowsTheOrderOfDatesAndUnadjustedClosesChangeNoReturn() throws IOException {
        RiskBook clean = runs.read().riskBook();
        runs.edit(
                "beta.csv",
                text -> "Date,Close,Adj Close\n\n2026-11-28,null,null\n"
                        + text.lines()
                                .skip(1)
                                .sorted(Comparator.reverseOrder())
                                .map(line -> line.replace(",", ",50,"))
                                .collect(Collectors.joining("\n,,\n")));
        RiskBook.Asset beta = runs.read().riskBook().assets().get(1);
        assertThat(beta.returns()).isEqualTo(clean.assets().get(1).returns());
        assertThat(beta.levels()).containsOnly(50);
    }

    @Test
    void splitsTicksHolidaysAndUncoveredProductsAreNamed() throws IOException {
        runs.edit("run.yaml", text -> text.replace("  joint: {}\n", ""))
                .edit(
                        "alpha.csv",
                        text -> text.replaceAll("2026-06-01,.*", "2026-06-01,99")
                                .replaceAll("2026-07-03,.*\n", ""))
                .edit("beta.csv", text -> text.replaceAll("(?m)^(202[2-5].*)$", "$1e1"))
                .edit("positions.csv", text -> text + "D,ALPHA,digital,1,call,1000,2027-01-15\n");
        Result result = runs.run();
        assertThat(result.status()).isEqualTo(Result.Status.INCOMPLETE);
        assertThat(result.marketRisk().leftOut()).containsExactly("D");
        assertThat(result.problems())
                .extracting(Problem::describe)
                .anyMatch(text -> text.matches("warning: alpha.csv, row \\d+: on 2026-06-01 .* bad tick.*"))
                .anyMatch(text -> text.matches("warning: beta.csv, row \\d+: on 2026-01-01 .* split.*"))
                .anyMatch(text -> text.contains("1 day on which not every asset"));
        assertThat(runs.edit("run.yaml", text -> text.replace("window: 500", "window: 5000"))
                        .refusals())
                .anyMatch(text -> text.contains("needs 5,000 daily returns"));
    }

    @Test
    void aSquareRootRateMustStayAboveZero() throws IOException {
        JointSeries made = MadeUpPrices.of(
                JointModel.RATE, RateProcess.CIR, MadeUpPrices.truth(JointModel.RATE, RateProcess.CIR), 1000, 1);
        String rates = ExampleHistory.csv(
                "3M", "%.4f", new History(made.prices().dates(), MathArrays.scale(100, made.rates())));
        runs.edit("run.yaml", text -> text.replace("joint: {}", "joint:\n    rateProcess: cir"));
        assertThat(runs.refusals()).singleElement().asString().contains("joint.rates is missing");

        runs.edit("run.yaml", text -> text + "    rates: rates.csv\n")
                .write(
                        "rates.csv",
                        rates.replaceAll("2024-03-04,.*", "2024-03-04,-0.07")
                                .replaceAll("2024-03-06,.*", "2024-03-06,0"));
        assertThat(runs.refusals())
                .hasSize(2)
                .allSatisfy(text -> assertThat(text)
                        .contains(
                                "run.yaml",
                                "'rates.csv' is -0.07% on 2024-03-04, and zero or less on 1 later day.",
                                "rateProcess: vasicek",
                                "joint.from past 2024-03-06"));

        // Both fixes work.
        runs.edit("run.yaml", text -> text.replace("cir", "vasicek")).read();
        runs.edit("run.yaml", text -> text.replace("vasicek", "cir") + "    from: 2024-03-07\n");
        assertThat(runs.read().riskBook().series()).allMatch(series -> series.rateProcess() == RateProcess.CIR);
        Result result = runs.result();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(result.marketRisk().joint())
                .hasSize(2)
                .allSatisfy(asset -> assertThat(asset.selection())
                        .allSatisfy(model -> assertThat(model.adjustedR2()).isFinite()));
    }

    /** The last close of 2020 in each, as published. */
    @ParameterizedTest
    @CsvSource({
        "AAPL_yahoo.csv, 132.69",
        "bitcoin_stooq.csv, 29000",
        "brent_fred_DCOILBRENTEU.csv, 51.22",
        "eurostoxx50_investing.csv, 3552.64",
        "eurusd_stooq.csv, 1.2215",
        "gold_stooq_polish.csv, 1898"
    })
    void downloadsAreReadAsTheyAre(String file, double close) throws IOException {
        runs.write("positions.csv", "id,underlying,product\nS,X,stock\n")
                .write(
                        "run.yaml",
                        "valuationDate: 2020-12-31\npositions: positions.csv\nmarketRisk:\nunderlyings: {X: {history: '"
                                + Shared.path("market/history/" + file) + "'}}");
        assertThat(runs.read().riskBook().assets().get(0).levels()[500]).isCloseTo(close, withinPercentage(1));
    }
}
