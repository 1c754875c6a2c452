package org.pruval.report.section;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.marketrisk.MarketRiskSettings;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.Result;
import org.pruval.result.marketrisk.BacktestResult;
import org.pruval.result.marketrisk.JointForecastResult;
import org.pruval.result.marketrisk.MarketRiskResult;

/** VaR, expected shortfall, their backtests, and the joint method. */
public final class MarketRiskSection implements StandardSection {
    private static final Format P = Format.number(3);
    private static final Format UNIT = Format.number(4);

    private record Row<T>(String asset, JointForecastResult forecast, T item) {}

    MarketRiskSection() {}

    @Override
    public boolean appliesTo(Result result) {
        return result.marketRisk() != null;
    }

    @Override
    public List<Chapter> chapters(Result result) {
        MarketRiskResult risk = requireNonNull(result.marketRisk());
        MarketRiskSettings settings = requireNonNull(result.settings().marketRisk());
        String text = Text.format(
                "The stock and vanillas are worth %s %s%s. Value at risk (VaR) is %s; expected shortfall (ES) is the mean loss in that tail. Both use the %,d daily returns from %s to %s, "
                        + "with %s for the drift, volatilities and correlations%s. Monte Carlo has %,d paths. Options are revalued in full at the horizon, at an unchanged volatility. The methods follow Boucher (2023). None of these figures is an AVA.",
                result.currency(),
                Format.money(risk).text(risk.value()),
                risk.leftOut().isEmpty()
                        ? ""
                        : "; " + Text.count(risk.leftOut().size(), "other position") + " are LEFT OUT",
                risk.quantile(),
                settings.window(),
                risk.from(),
                risk.to(),
                settings.weights() == MarketRiskSettings.Weights.WINDOW
                        ? "equal weights"
                        : "weights that decay by " + Text.number(settings.decay()) + " a day",
                settings.drift() ? "" : ", and no drift",
                settings.paths());
        Chapter own = new Chapter(
                "Market risk",
                "Backtest charts",
                text,
                List.of(measures(result, risk), contributions(result, risk), backtests(risk)),
                risk.backtests().stream()
                        .map(test -> chart(test, result.currency()))
                        .toList(),
                List.of());
        return risk.joint().isEmpty()
                ? List.of(own)
                : List.of(
                        own,
                        new Chapter(
                                "Market and model risk together",
                                "",
                                "After González-Sánchez, Ibáñez and Segovia (2022), for one unit of each asset in its own currency. Each model is estimated recursively. VaR comes from the mean of the estimates so far, and model at risk (MaR) is what "
                                        + "their adverse percentiles add. Least squares on normal scores is the paper's estimator: for models IV to VI it does not recover the parameters, and its R² is high by construction. The filter is a likelihood estimator that does. "
                                        + "Model 0 is a random walk. I adds reversion to a mean, II an interest rate, and III jumps. IV has a random volatility, to which V adds the rate and VI the jumps.",
                                List.of(selection(risk), today(risk), excesses(risk), parameters(risk)),
                                List.of(),
                                List.of()));
    }

    @Override
    public List<String> terminal(Result result) {
        MarketRiskResult risk = requireNonNull(result.marketRisk());
        return Stream.of(measures(result, risk), backtests(risk))
                .filter(table -> !table.rows().isEmpty())
                .map(TextTable::of)
                .toList();
    }

    private static Table measures(Result result, MarketRiskResult risk) {
        return Table.of("VaR and ES", "In " + result.currency() + "; losses are positive.", risk.measures())
                .text("Method", MarketRiskResult.Measure::method)
                .column("Confidence", Format.PERCENT, MarketRiskResult.Measure::confidence)
                .column("Days", Format.COUNT, MarketRiskResult.Measure::horizonDays)
                .column("VaR", Format.money(risk), MarketRiskResult.Measure::var)
                .column("ES", Format.money(risk), MarketRiskResult.Measure::es)
                .text("Remark", measure -> measure.reason() == null ? null : "none: " + measure.reason())
                .build();
    }

    private static Table contributions(Result result, MarketRiskResult risk) {
        List<MarketRiskResult.Measure> given =
                risk.measures().stream().filter(measure -> measure.es() != null).toList();
        List<MarketRiskResult.Contribution> first =
                given.isEmpty() ? List.of() : given.get(0).contributions();
        Table.Builder<Integer> table = Table.of(
                        "Contributions to ES",
                        "In " + result.currency() + ". Each column adds up to its ES; a hedge's is negative.",
                        IntStream.range(0, first.size())
                                .boxed()
                                .sorted(Comparator.comparingDouble(
                                        i -> -first.get(i).es()))
                                .toList())
                .text("Position", i -> first.get(i).id())
                .column("Value", Format.money(risk), i -> first.get(i).value());
        given.forEach(measure -> table.column(
                label(Names.of(measure.method()), measure.confidence(), measure.horizonDays()),
                Format.money(risk),
                i -> measure.contributions().get(i).es()));
        return table.build();
    }

    private static String label(String method, double confidence, int days) {
        return method + ", " + Text.number(100 * confidence) + "%, " + days + "d";
    }

    public static Table backtests(MarketRiskResult risk) {
        return Table.of(
                        "Backtests",
                        "Today's positions, held unchanged on each past day. The tests take forecasts a whole horizon apart, and a small p-value rejects the model. The p-values are exact; independence given the count holds even where exceptions are too many. The zone is Basel's, for at most the last 250 of them. The charts show every day, so over several days they have more exceptions.",
                        risk.backtests())
                .text("Forecast", test -> label(test.method(), test.confidence(), test.horizonDays()))
                .column("Tested", Format.COUNT, BacktestResult::days)
                .column("Exceptions", Format.COUNT, BacktestResult::exceptions)
                .column("Expected", Format.number(1), BacktestResult::expected)
                .column("Kupiec p", P, BacktestResult::kupiecP)
                .column("Independence p", P, BacktestResult::independenceP)
                .column("Given count p", P, BacktestResult::independenceGivenCountP)
                .column("Christoffersen p", P, BacktestResult::christoffersenP)
                .column("ES p", P, BacktestResult::shortfallP)
                .text("Zone", BacktestResult::zone)
                .build();
    }

    private static Chart chart(BacktestResult test, String currency) {
        return Chart.throughTime(
                label(test.method(), test.confidence(), test.horizonDays()),
                "Loss, " + currency,
                false,
                List.of(
                        Chart.dated(
                                "loss",
                                Chart.Style.DOTS,
                                Palette.SKY,
                                test.series().stream()
                                        .filter(day -> !day.exception())
                                        .toList(),
                                BacktestResult.Day::date,
                                BacktestResult.Day::loss),
                        Chart.line(
                                "VaR", Palette.NAVY, test.series(), BacktestResult.Day::date, BacktestResult.Day::var),
                        Chart.dated(
                                "exception",
                                Chart.Style.DOTS,
                                Palette.RED,
                                test.series().stream()
                                        .filter(BacktestResult.Day::exception)
                                        .toList(),
                                BacktestResult.Day::date,
                                BacktestResult.Day::loss)));
    }

    private static Table selection(MarketRiskResult risk) {
        return Table.of(
                        "Choice of model",
                        "The adjusted R² of the daily log return, before any backtest and over the whole sample; and the filter's BIC. Least squares takes the model with the greatest R², and the filter that with the least BIC.",
                        risk.joint().stream()
                                .flatMap(asset -> asset.selection().stream().map(model -> Map.entry(asset, model)))
                                .toList())
                .text("Asset", row -> row.getKey().asset())
                .text("Model", row -> row.getValue().model())
                .column("Adjusted R²", Format.PERCENT, row -> row.getValue().adjustedR2())
                .column("Whole sample", Format.PERCENT, row -> row.getValue().wholeSampleR2())
                .column("BIC", Format.number(1), row -> row.getValue().bic())
                .text(
                        "Remark",
                        row -> row.getValue().chosen()
                                ? "chosen by R² on " + row.getKey().chosenOn()
                                : row.getValue().reason())
                .build();
    }

    private static <T> Table.Builder<Row<T>> table(
            String name, String note, MarketRiskResult risk, Function<JointForecastResult, Stream<T>> items) {
        return Table.of(
                        name,
                        note,
                        risk.joint().stream()
                                .flatMap(asset -> asset.estimates().stream()
                                        .flatMap(forecast -> items.apply(forecast)
                                                .map(item -> new Row<>(
                                                        asset.asset() + (asset.isShort() ? ", short" : ""),
                                                        forecast,
                                                        item))))
                                .toList())
                .text("Asset", Row::asset)
                .text("Model", row -> row.forecast().model())
                .text("Estimator", row -> row.forecast().estimator());
    }

    private static Table today(MarketRiskResult risk) {
        return table(
                        "Model at risk",
                        "On the valuation date, for one unit of the asset, in its currency.",
                        risk,
                        forecast -> forecast.risks().stream())
                .column("Confidence", Format.PERCENT, row -> row.item().confidence())
                .column("Days", Format.COUNT, row -> row.item().horizonDays())
                .column("VaR", UNIT, row -> row.item().var())
                .column("MaR", UNIT, row -> row.item().modelAtRisk())
                .build();
    }

    private static Table excesses(MarketRiskResult risk) {
        record Tested(String forecast, JointForecastResult.Excesses of) {}
        return table(
                        "Joint backtests",
                        "The past losses beyond each forecast. These count every day; only Kupiec's test keeps to forecasts a whole horizon apart. The excess is the mean loss beyond the forecast. The next two columns divide it by the forecast's mean margin on the other days, and by the mean price.",
                        risk,
                        forecast -> forecast.risks().stream()
                                .filter(each -> each.market() != null)
                                .flatMap(each -> Stream.of(
                                        new Tested(
                                                label("VaR", each.confidence(), each.horizonDays()),
                                                requireNonNull(each.market())),
                                        new Tested(
                                                label("VaR + MaR", each.confidence(), each.horizonDays()),
                                                requireNonNull(each.joint())))))
                .text("Forecast", row -> row.item().forecast())
                .column("Exceptions", Format.COUNT, row -> row.item().of().exceptions())
                .column(
                        "Share",
                        Format.PERCENT,
                        row -> row.item().of().exceptions()
                                / (double) row.item().of().days())
                .column("Excess", UNIT, row -> row.item().of().meanExcess())
                .column(
                        "Over overestimate",
                        Format.PRICE,
                        row -> row.item().of().toOverestimate())
                .column("Over price", Format.PERCENT, row -> row.item().of().toPrice())
                .column("Kupiec p", P, row -> row.item().of().kupiecP())
                .build();
    }

    private static Table parameters(MarketRiskResult risk) {
        return table(
                        "Recursive estimates",
                        "Each parameter over the days of the backtest. Rates and volatilities are a year's, as decimals.",
                        risk,
                        forecast -> forecast.parameters().stream())
                .text("Parameter", row -> row.item().name())
                .column("Mean", UNIT, row -> row.item().mean())
                .column("Deviation", UNIT, row -> row.item().deviation())
                .column("Last", UNIT, row -> row.item().last())
                .build();
    }
}
