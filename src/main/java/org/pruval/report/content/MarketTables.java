package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.fit.FitResult;
import org.pruval.result.fit.RejectedQuote;
import org.pruval.spool.Spool;

/** The tables of market data and fitted models. Each row names its underlying. */
public final class MarketTables {
    public record Row<T>(String underlying, T item) {}

    private MarketTables() {}

    public static <T> Table.Builder<Row<T>> table(
            String name, String note, List<UnderlyingResult> underlyings, Function<UnderlyingResult, Stream<T>> items) {
        return Table.of(
                        name,
                        note,
                        underlyings.stream()
                                .flatMap(each -> items.apply(each).map(item -> new Row<>(each.name(), item)))
                                .collect(Spool.collector()))
                .text("Underlying", Row::underlying);
    }

    public static Table quotes(List<UnderlyingResult> underlyings) {
        return Table.of(
                        "Quotes",
                        "Prices are in the underlying's own currency. Usable quotes give the forwards and the firm prices of vanillas. The models are fitted to the benchmark among them.",
                        underlyings)
                .text("Underlying", UnderlyingResult::name)
                .column("Spot", Format.PRICE, UnderlyingResult::spot)
                .column("Read", Format.COUNT, each -> each.quotes().read())
                .column("Usable", Format.COUNT, each -> each.quotes().used())
                .column("Benchmark", Format.COUNT, each -> each.quotes().benchmark())
                .column("Set aside", Format.COUNT, each -> each.quotes().rejected())
                .text(
                        "Reasons",
                        each -> each.quotes().rejectedByReason().entrySet().stream()
                                .map(reason -> Text.format("%,d %s", reason.getValue(), reason.getKey()))
                                .collect(Collectors.joining(", ")))
                .build();
    }

    public static Table forwards(List<UnderlyingResult> underlyings) {
        return table(
                        "Forwards",
                        "From put-call parity, unless the run file gives rates. Actual/365, continuously compounded.",
                        underlyings,
                        each -> each.forwards().stream())
                .column("Years", Format.YEARS, row -> row.item().years())
                .column("Forward", Format.PRICE, row -> row.item().forward())
                .column("Discount factor", Format.number(6), row -> row.item().discount())
                .column("Zero rate", Format.PERCENT, row -> row.item().rate())
                .build();
    }

    public static Table conventions(List<UnderlyingResult> underlyings) {
        return table(
                        "Conventions",
                        "An underlying that is not listed has European quotes, trades on every weekday, and has no cash dividend given.",
                        underlyings,
                        each -> Stream.ofNullable(each.conventions()))
                .text("Quotes", row -> row.item().exerciseStyle())
                .text("Calendar", row -> row.item().calendar())
                .column(
                        "Cash dividends",
                        Format.COUNT,
                        row -> row.item().dividends().size())
                .text(
                        "Their source",
                        row -> row.item().dividends().isEmpty()
                                ? null
                                : row.item().dividendsGuessed() ? "guessed from the quotes" : "given")
                .build();
    }

    public static Table dividends(List<UnderlyingResult> underlyings) {
        return table(
                        "Cash dividends",
                        "For one share. The price drops by each on its ex-date.",
                        underlyings,
                        each -> Stream.ofNullable(each.conventions()).flatMap(given -> given.dividends().stream()))
                .column("Ex-date", Format.DATE, row -> row.item().exDate())
                .column("Amount", Format.number(4), row -> row.item().amount())
                .build();
    }

    /** Before any fit, for a reader to hold against what she knows. */
    public static Table curve(Curve curve, LocalDate today) {
        return Table.of(
                        "Forwards",
                        "Rates are continuously compounded, from the valuation date. The yield is what leads from the spot to the forward.",
                        curve.points())
                .column("Expiry", Format.DATE, point -> Schedule.date(today, point.years()))
                .column("Years", Format.YEARS, Curve.Point::years)
                .column("Forward", Format.PRICE, point -> curve.forward(point.years()))
                .column("Zero rate", Format.PERCENT, point -> curve.rate(point.years()))
                .column("Dividend yield", Format.PERCENT, point -> curve.dividendYield(point.years()))
                .build();
    }

    /** The reasons that need a look come first. */
    public static Table rejected(List<UnderlyingResult> underlyings) {
        return table(
                        "Quotes set aside",
                        "Row is the line in the chain's file. Arbitrages and stale quotes come first.",
                        underlyings,
                        each -> each.rejectedQuotes().stream()
                                .sorted(Comparator.comparing(RejectedQuote::reason)
                                        .reversed()))
                .column("Row", Format.FREE, row -> row.item().row())
                .text("Type", row -> row.item().type())
                .column("Strike", Format.FREE, row -> row.item().strike())
                .column("Years", Format.YEARS, row -> row.item().years())
                .column("Bid", Format.PRICE, row -> row.item().bid())
                .column("Ask", Format.PRICE, row -> row.item().ask())
                .text("Reason", row -> row.item().reason())
                .text("Detail", row -> row.item().detail())
                .build();
    }

    public static Table benchmark(List<UnderlyingResult> underlyings, List<String> models) {
        boolean american = underlyings.stream()
                .flatMap(each -> each.benchmark().stream())
                .anyMatch(quote -> quote.earlyExercisePremium() != null);
        Table.Builder<Row<UnderlyingResult.BenchmarkQuote>> table = table(
                        "Benchmark",
                        "The quotes that the models were fitted to, and each class's price at its best fit, per unit of the underlying."
                                + (american
                                        ? " The premium for early exercise has been taken out of each bid and ask: add it to get the quote."
                                        : ""),
                        underlyings,
                        each -> each.benchmark().stream())
                .column("Row", Format.FREE, row -> row.item().row())
                .text("Type", row -> row.item().type())
                .column("Strike", Format.FREE, row -> row.item().strike())
                .column("Years", Format.YEARS, row -> row.item().years())
                .column("Bid", Format.PRICE, row -> row.item().bid())
                .column("Ask", Format.PRICE, row -> row.item().ask());
        if (american) {
            table.column("Early exercise", Format.PRICE, row -> row.item().earlyExercisePremium());
        }
        models.forEach(model ->
                table.column(model, Format.PRICE, row -> row.item().prices().get(model)));
        return table.build();
    }

    public static Table classes(Result result) {
        return table(
                        "Model classes",
                        "At each class's best fit. RMSE is against mid prices, per unit of the underlying. A class that admits arbitrage has no weight unless the settings give it one, however well it fits.",
                        result.optionUnderlyings(),
                        each -> each.classes().stream())
                .text("Class", row -> row.item().model())
                .column("RMSE", Format.number(3), row -> row.item().rmse())
                .column("Inside spread", Format.PERCENT, row -> row.item().insideSpread())
                .column(
                        result.settings().modelRisk().criterion().name(),
                        Format.number(1),
                        row -> row.item().criterion())
                .column("Evidence weight", Format.PERCENT, row -> row.item().weight())
                .column("Plausible weight", Format.PERCENT, row -> row.item().plausibleWeight())
                .column("Minima", Format.COUNT, row -> row.item().minima().size())
                .column("Models kept", Format.COUNT, row -> row.item().models())
                .build();
    }

    public static Table parameters(List<UnderlyingResult> underlyings) {
        record Value(String model, int number, UnderlyingResult.Minimum minimum, String name) {
            FitResult.Range range() {
                return requireNonNull(minimum.region().get(name));
            }
        }
        return table(
                        "Parameters",
                        "Each distinct minimum, the best first, and the range of its models: the box, or the central 99% of the posterior. The best fit can lie outside it, where few plausible models are near.",
                        underlyings,
                        each -> each.classes().stream()
                                .flatMap(fitted -> IntStream.range(
                                                0, fitted.minima().size())
                                        .boxed()
                                        .flatMap(i -> fitted.parameters().keySet().stream()
                                                .map(name -> new Value(
                                                        fitted.model(),
                                                        i + 1,
                                                        fitted.minima().get(i),
                                                        name)))))
                .text("Class", row -> row.item().model())
                .column("Minimum", Format.COUNT, row -> row.item().number())
                .text("Parameter", row -> row.item().name())
                .column(
                        "Fit",
                        Format.number(5),
                        row -> row.item()
                                .minimum()
                                .fit()
                                .parameters()
                                .get(row.item().name()))
                .column("From", Format.number(5), row -> row.item().range().low())
                .column("To", Format.number(5), row -> row.item().range().high())
                .text(
                        "Remark",
                        row -> row.item()
                                        .minimum()
                                        .fit()
                                        .onBound()
                                        .contains(row.item().name())
                                ? "on a bound"
                                : row.item()
                                                .minimum()
                                                .fit()
                                                .unidentified()
                                                .contains(row.item().name())
                                        ? "not identified"
                                        : null)
                .build();
    }
}
