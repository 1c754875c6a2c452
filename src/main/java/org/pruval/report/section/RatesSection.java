package org.pruval.report.section;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;
import org.pruval.rates.RateSettings;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.content.MarketTables;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.rates.GarchResult;
import org.pruval.result.rates.NoteBookResult;
import org.pruval.result.rates.NoteResult;

/** Reverse floaters: the GARCH fit, and the paper's prices and measures. */
final class RatesSection implements StandardSection {
    private static final Format RATE = RateModelsSection.RATE;
    private static final Format SQUARE = Format.number(7);

    private record OfNote<T>(String id, T value) {}

    @Override
    public boolean appliesTo(Result result) {
        return !fitted(result).isEmpty();
    }

    private static List<UnderlyingResult> fitted(Result result) {
        return result.underlyings().stream()
                .filter(underlying ->
                        underlying.rates() != null && underlying.rates().fit() != null)
                .toList();
    }

    private static GarchResult fit(UnderlyingResult.Rates rates) {
        return requireNonNull(rates.fit());
    }

    @Override
    public List<Chapter> chapters(Result result) {
        List<UnderlyingResult> all = fitted(result);
        RateSettings settings = result.settings().rateModels();
        // In the first release these four were the whole model set.
        boolean weighted = requireNonNull(all.get(0).rates()).models() == null;
        String within = Text.number(100 * settings.materiality()) + "% of notional";
        return List.of(new Chapter(
                "Reverse floaters",
                "Rate charts",
                "Each note that cannot be called has four prices. garch-published forecasts the index by the AR(1)-GARCH(1,1) model and, as published, adds a variance to it; forward-curve discounts the coupons that the curve's forwards give. Neither sees the floor. "
                        + "building-blocks adds it as caplets under the normal model, and garch-simulation by simulating the fitted rate around the forwards. "
                        + (weighted
                                ? "A model is plausible if it prices today's swaps within " + within
                                        + ", and sees any floor that is worth more than that. The AVA is taken from the plausible models alone, with "
                                        + Names.of(settings.weights()) + " weights as the evidence."
                                : "A model is called plausible if it prices today's swaps, and the note's options, within "
                                        + within + " of the market. The four have " + Names.of(settings.weights())
                                        + " weights, which set no fair value and no AVA.")
                        + " The variances are the measures of the paper that published the first two prices, over all four. They are not AVAs.",
                List.of(
                        prices(all),
                        measures(all),
                        models(all),
                        RateModelsSection.curve(weighted ? all : List.of(), result),
                        garch(all),
                        tests(all),
                        forecasts(all),
                        cashFlows(all)),
                all.stream()
                        .flatMap(underlying -> charts(underlying, result.currency()))
                        .toList(),
                List.of(horizons(all))));
    }

    private static <T> Table.Builder<MarketTables.Row<T>> table(
            String name, String note, List<UnderlyingResult> all, Function<UnderlyingResult.Rates, Stream<T>> items) {
        return MarketTables.table(name, note, all, underlying -> items.apply(requireNonNull(underlying.rates())));
    }

    private static Stream<NoteResult> notes(UnderlyingResult.Rates rates) {
        return Stream.ofNullable(rates.book()).flatMap(book -> book.notes().stream());
    }

    private static Table prices(List<UnderlyingResult> all) {
        Table.Builder<MarketTables.Row<NoteResult>> table = table(
                        "Note prices", "As shares of par, with accrued interest.", all, RatesSection::notes)
                .text("Note", row -> row.item().id());
        RateModel.NAMES.forEach(model ->
                table.column(model, Format.PERCENT, row -> row.item().prices().get(model)));
        return table.column("Accrued", Format.PERCENT, row -> row.item().accrued())
                .column("Floor", Format.PERCENT, row -> row.item().floorValue())
                .text("Plausible", row -> String.join(", ", row.item().plausible()))
                .build();
    }

    private static Table measures(List<UnderlyingResult> all) {
        return table(
                        "Note variances",
                        "In squared shares of par. The systematic part sets both weights to 1, so it is only twice the product of the paper's prices. The risk is least when both prices get the same wealth: the last columns are the par amounts for one unit of it. The paper's two prices are garch-published, the first, and forward-curve, the second. Numbers in brackets are its equations'.",
                        all,
                        RatesSection::notes)
                .text("Note", row -> row.item().id())
                .column("Variance (3)", SQUARE, row -> row.item().variance())
                .column("Of the paper's two", SQUARE, row -> row.item().paperVariance())
                .column("Systematic (4)", Format.number(4), row -> row.item().systematic())
                .column(
                        "At the first price",
                        Format.number(4),
                        row -> row.item().allocation().get(RateModel.NAMES.get(0)))
                .column(
                        "At the second",
                        Format.number(4),
                        row -> row.item().allocation().get(RateModel.NAMES.get(1)))
                .build();
    }

    private static Table models(List<UnderlyingResult> all) {
        return MarketTables.table(
                        "Rate models",
                        "The weights are the notes' own, averaged by notional.",
                        all,
                        underlying -> Stream.ofNullable(
                                        requireNonNull(underlying.rates()).book())
                                .flatMap(book -> underlying.classes().stream()
                                        .filter(each -> book.weights().containsKey(each.model()))
                                        .map(each -> Map.entry(each, book))))
                .text("Model", row -> row.item().getKey().model())
                .column("Error on swaps", RATE, row -> row.item().getKey().rmse())
                .column(
                        "Weight",
                        Format.PERCENT,
                        row -> row.item()
                                .getValue()
                                .weights()
                                .get(row.item().getKey().model()))
                .text(
                        "Plausible for every note",
                        row -> row.item().getValue().notes().stream()
                                .allMatch(note -> note.plausible()
                                        .contains(row.item().getKey().model())))
                .build();
    }

    private static Table garch(List<UnderlyingResult> all) {
        record Term(String name, ToDoubleFunction<GarchResult.Parameters> of) {}
        List<Term> terms = List.of(
                new Term("phi0", GarchResult.Parameters::phi0),
                new Term("phi1", GarchResult.Parameters::phi1),
                new Term("omega", GarchResult.Parameters::omega),
                new Term("alpha", GarchResult.Parameters::alpha),
                new Term("beta", GarchResult.Parameters::beta));
        Table.Builder<MarketTables.Row<Map.Entry<UnderlyingResult.Rates, Term>>> table = table(
                "GARCH fit",
                "Of daily rates as decimals. The robust errors allow for shocks that are not normal.",
                all,
                rates -> terms.stream().map(term -> Map.entry(rates, term)));
        BiConsumer<String, Function<GarchResult, GarchResult.@Nullable Parameters>> column =
                (header, which) -> table.column(
                        header,
                        new Format("0.00000E+00", 0, Format.Kind.FREE),
                        row -> Optional.ofNullable(which.apply(fit(row.item().getKey())))
                                .map(row.item().getValue().of()::applyAsDouble)
                                .orElse(null));
        table.text("Rate", row -> RateMarket.name(row.item().getKey().garchTenor()))
                .text("Parameter", row -> row.item().getValue().name());
        column.accept("Estimate", GarchResult::model);
        column.accept("Standard error", GarchResult::standardErrors);
        column.accept("Robust error", GarchResult::robustErrors);
        return table.build();
    }

    private static Table tests(List<UnderlyingResult> all) {
        return table(
                        "GARCH residual tests",
                        "On the standardised residuals, with ten lags. A small p-value says that the model misses something.",
                        all,
                        rates -> fit(rates).tests().stream())
                .text("Test", row -> row.item().name())
                .column("Statistic", Format.PRICE, row -> row.item().statistic())
                .column("p-value", Format.number(3), row -> row.item().p())
                .build();
    }

    private static Table forecasts(List<UnderlyingResult> all) {
        return table(
                        "GARCH forecasts",
                        "Of the rate, and of its volatility a year.",
                        all,
                        rates -> fit(rates).forecasts().stream())
                .column("Trading days", Format.COUNT, row -> row.item().days())
                .column("Mean", RATE, row -> row.item().mean())
                .column("Deviation", RATE, row -> row.item().deviation())
                .column("Volatility", RATE, row -> row.item().volatility())
                .build();
    }

    private static Table cashFlows(List<UnderlyingResult> all) {
        return table(
                        "Cash flows",
                        "As shares of par, as expected under the building blocks. A coupon without an index is known.",
                        all,
                        rates -> notes(rates)
                                .flatMap(note -> note.cashFlows().stream().map(flow -> new OfNote<>(note.id(), flow))))
                .text("Note", row -> row.item().id())
                .column("Date", Format.DATE, row -> row.item().value().date())
                .column("Forward index", RATE, row -> row.item().value().index())
                .column("Coupon rate", RATE, row -> row.item().value().rate())
                .column("Amount", RATE, row -> row.item().value().amount())
                .column(
                        "Discount factor",
                        Format.number(6),
                        row -> row.item().value().discount())
                .build();
    }

    private static Table horizons(List<UnderlyingResult> all) {
        return table(
                        "Variance by horizon",
                        "The variance of the gap between the prices, by how far ahead the cash flows lie, in squared shares of par.",
                        all,
                        rates -> notes(rates)
                                .flatMap(note -> note.horizons().stream().map(at -> new OfNote<>(note.id(), at))))
                .text("Note", row -> row.item().id())
                .column("Years", Format.FREE, row -> row.item().value().years())
                .column("Variance", SQUARE, row -> row.item().value().variance())
                .build();
    }

    private static Stream<Chart> charts(UnderlyingResult underlying, String currency) {
        UnderlyingResult.Rates rates = requireNonNull(underlying.rates());
        String name = underlying.name() + ": ";
        return Stream.concat(
                Stream.ofNullable(rates.book()).flatMap(book -> bookCharts(name, book, currency)),
                Stream.of(Chart.throughTime(
                        name + "GARCH volatility",
                        "Normal volatility, a year",
                        true,
                        List.of(Chart.line(
                                RateMarket.name(rates.garchTenor()) + " rate",
                                Palette.NAVY,
                                fit(rates).volatility(),
                                GarchResult.Day::date,
                                GarchResult.Day::volatility)))));
    }

    private static Stream<Chart> bookCharts(String name, NoteBookResult book, String currency) {
        String deviation = "Root of the variance, " + currency;
        List<Chart.Series> values = RateModel.NAMES.stream()
                .map(model -> Chart.line(
                        model,
                        Palette.of(model),
                        book.throughTime(),
                        NoteBookResult.Netted::date,
                        month -> requireNonNull(month.values().get(model))))
                .toList();
        Chart.Series throughTime = Chart.line(
                "all four models",
                Palette.NAVY,
                book.throughTime(),
                NoteBookResult.Netted::date,
                NoteBookResult.Netted::deviation);
        Chart.Series byHorizon = new Chart.Series(
                "all four models",
                Chart.Style.LINE,
                Palette.NAVY,
                book.byHorizon().stream()
                        .mapToDouble(NoteBookResult.Netted::years)
                        .toArray(),
                book.byHorizon().stream()
                        .mapToDouble(NoteBookResult.Netted::deviation)
                        .toArray());
        return Stream.of(
                Chart.throughTime(name + "today's notes on earlier rates", "Value, " + currency, false, values),
                Chart.throughTime(name + "model risk through time", deviation, false, List.of(throughTime)),
                new Chart(name + "model risk by horizon", "Years ahead", deviation, false, List.of(byHorizon)));
    }
}
