package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.estimation.ExampleHistory;
import org.pruval.market.History;
import org.pruval.marketrisk.JointModel;
import org.pruval.marketrisk.MadeUpPrices;
import org.pruval.report.section.MarketRiskSection;
import org.pruval.report.table.TextTable;
import org.pruval.result.Result;
import org.pruval.result.marketrisk.JointRiskResult;
import org.pruval.result.marketrisk.MarketRiskResult;
import org.pruval.testing.Launcher;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

/** The recovery of the joint method's parameters, its results on real assets, and the speed of a long backtest. */
class MarketRiskStudy {
    @Test
    void recovery() {
        for (JointModel model : JointModel.values()) {
            Map<String, Double> truth = MadeUpPrices.truth(model);
            for (boolean filter : model.volatility() ? List.of(false, true) : List.of(false)) {
                List<Map<String, Double>> found = Parallel.map(
                        50, seed -> MadeUpPrices.estimate(model, MadeUpPrices.of(model, truth, 1750, seed), filter));
                assertThat(found).allSatisfy(values -> assertThat(values).containsOnlyKeys(truth.keySet()));
                System.out.println("| " + model.label + " | " + (filter ? "filter" : "least squares") + " | "
                        + truth.entrySet().stream()
                                .map(each -> {
                                    double[] all = found.stream()
                                            .mapToDouble(values -> values.get(each.getKey()))
                                            .toArray();
                                    double deviation = Math.sqrt(StatUtils.variance(all));
                                    String text = Text.format(
                                            "%s %s: %.3g ± %.2g",
                                            each.getKey(),
                                            Text.number(each.getValue()),
                                            StatUtils.mean(all),
                                            deviation);
                                    return Math.abs(StatUtils.mean(all) - each.getValue()) > 2 * deviation
                                                    || (deviation > 5 * Math.abs(each.getValue())
                                                            && !each.getKey().equals("mu"))
                                            ? "**" + text + "**"
                                            : text;
                                })
                                .collect(Collectors.joining("; "))
                        + " |");
            }
        }
    }

    private static MarketRiskResult run(
            Runs runs, String date, Map<String, String> histories, String positions, String settings)
            throws IOException {
        Result result = runs.write("positions.csv", "id,underlying,product,quantity,type,strike,expiry\n" + positions)
                .write(
                        "run.yaml",
                        "valuationDate: " + date + "\npositions: positions.csv\nmarketRisk: " + settings
                                + "\nunderlyings:\n"
                                + histories.entrySet().stream()
                                        .map(each -> "  " + each.getKey() + ": {rate: 0.05, history: '"
                                                + Shared.path("market/history/" + each.getValue() + ".csv") + "'}\n")
                                        .collect(Collectors.joining()))
                .run();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        result.problems().forEach(problem -> System.out.println(problem.describe()));
        return result.marketRisk();
    }

    @Test
    void realAssets(@TempDir Path root) throws IOException {
        Map<String, String> files = Map.of(
                "Bitcoin",
                "bitcoin_stooq",
                "Brent",
                "brent_fred_DCOILBRENTEU",
                "EURUSD",
                "eurusd_stooq",
                "Stoxx",
                "eurostoxx50_investing",
                "Gold",
                "gold_stooq_polish");
        MarketRiskResult risk = run(
                new Runs(root),
                "2020-12-31",
                files,
                files.keySet().stream()
                        .map(name -> name + "," + name + ",stock,1,,,\n")
                        .collect(Collectors.joining()),
                "{confidence: [0.95, 0.99], horizonDays: [1, 5], methods: [historical], backtest: {from: 2019-01-01}, joint: {from: 2014-01-01}}");
        for (JointRiskResult asset : risk.joint()) {
            System.out.println(asset.asset()
                    + asset.selection().stream()
                            .filter(model -> model.reason() == null)
                            .map(model -> Text.format("%s %.1f", model.model(), 100 * model.wholeSampleR2()))
                            .toList());
            asset.estimates()
                    .forEach(forecast -> System.out.println("  " + forecast.model() + " " + forecast.estimator()
                            + forecast.risks().stream()
                                    .map(each -> Text.format(
                                            "%dd %s: %d / %d of %d",
                                            each.horizonDays(),
                                            each.confidence(),
                                            each.market().exceptions(),
                                            each.joint().exceptions(),
                                            each.joint().days()))
                                    .toList()));
        }
    }

    @Test
    void realBook(@TempDir Path root) throws IOException {
        MarketRiskResult risk = run(
                new Runs(root),
                "2023-11-30",
                Map.of("AAPL", "AAPL_yahoo", "JPM", "JPM_yahoo", "XOM", "XOM_yahoo"),
                "A,AAPL,stock,1000,,,\nJ,JPM,stock,1000,,,\nX,XOM,stock,-800,,,\nAP,AAPL,vanilla,500,put,180,2024-03-15\nJC,JPM,vanilla,-500,call,165,2024-06-21\n",
                "{backtest: {from: 2019-01-01}}");
        risk.measures()
                .forEach(measure -> System.out.println(measure.method() + " " + measure.var() + " " + measure.es()));
        System.out.println(TextTable.of(MarketRiskSection.backtests(risk)));
    }

    @Test
    void speed(@TempDir Path root) throws Exception {
        Runs runs = new Runs(root);
        double[] market = MadeUpPrices.of(JointModel.BROWNIAN, Map.of("sigma", 0.15), 3021, 1000)
                .prices()
                .values();
        StringBuilder run = new StringBuilder(
                "valuationDate: 2026-11-30\npositions: positions.csv\nmarketRisk: {backtest: {}}\nunderlyings:\n");
        StringBuilder positions = new StringBuilder("id,underlying,product,quantity\n");
        for (int stock = 0; stock < 100; stock++) {
            History own = MadeUpPrices.of(JointModel.BROWNIAN, Map.of("sigma", 0.2), 3021, stock)
                    .prices();
            runs.write(
                    stock + ".csv",
                    ExampleHistory.csv(
                            "close", "%.4f", new History(own.dates(), MathArrays.ebeMultiply(own.values(), market))));
            run.append(Text.format("  S%d: {history: %d.csv}\n", stock, stock));
            positions.append(Text.format("P%d,S%d,stock,10\n", stock, stock));
        }
        runs.write("run.yaml", run.toString()).write("positions.csv", positions.toString());
        assertThat(Launcher.timed(root, "run", "run", "--json")
                        .result()
                        .marketRisk()
                        .backtests())
                .hasSize(3)
                .allSatisfy(test -> {
                    System.out.println(test.method() + ": " + test.exceptions() + " exceptions");
                    assertThat(test.days()).isEqualTo(2520);
                });
    }
}
