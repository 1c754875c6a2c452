package org.pruval.report.section;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.content.Ranked;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.BasketResult;
import org.pruval.result.Figures;
import org.pruval.result.Result;
import org.pruval.spool.Spool;

/** Autocallables: each note's chances, its value against correlation and its exposures, and what ties its underlyings together. */
final class NotesSection implements StandardSection {
    private static final int MOST_CHARTS = 8;
    private static final Format CORRELATION = Format.number(3);
    private static final Format CHANCE = new Format("0.0%", 1, Format.Kind.PERCENT);

    private record Held(BasketResult basket, BasketResult.Note note, Figures figures) {
        double perNotional(double amount) {
            return note.notional() == 0 ? 0 : amount / note.notional();
        }
    }

    @Override
    public boolean appliesTo(Result result) {
        return result.baskets() != null;
    }

    @Override
    public List<Chapter> chapters(Result result) {
        List<BasketResult> baskets = requireNonNull(result.baskets());
        List<Held> notes = Ranked.of(result, baskets, BasketResult::notes, BasketResult.Note::id, Held::new);
        return List.of(new Chapter(
                "Autocallables",
                "Note charts",
                "The underlyings of a note are simulated together, day by day. Each joint model gives them the same class, one of each underlying's own models of that class, and a place in the range of the correlations, where all pairs move together. Their random numbers are tied so that the returns have that correlation, and a model that cannot reach it loses its weight. An issuer's call follows a rule that is learnt by regression on other paths. Deltas, vegas and dividends are netted with those of the options. A correlation's uncertainty is in the model risk, unless the bank's inputs price it.",
                List.of(
                        notes(notes, result),
                        byClass(notes),
                        byCorrelation(notes),
                        correlations(baskets),
                        quantos(baskets),
                        classes(baskets)),
                notes.stream()
                        .filter(held -> !held.note().byCorrelation().isEmpty()
                                && held.note().notional() != 0)
                        .limit(MOST_CHARTS)
                        .map(NotesSection::chart)
                        .toList(),
                List.of(exposures(notes, result))));
    }

    private static Table notes(List<Held> notes, Result result) {
        return Table.of(
                        "Autocallables",
                        "The notional is in " + result.currency()
                                + ", and is negative for an issued note. Worst is today's level over the initial one. The chances are of a call before the last date, and of reaching that date knocked in; they are prices, not forecasts. The life is in years.",
                        notes)
                .text("Note", held -> held.note().id())
                .text("On", held -> held.basket().label())
                .column("Notional", Format.money(result), held -> held.note().notional())
                .column("Worst", CHANCE, held -> held.note().worst())
                .column(
                        "Fair value",
                        Format.PERCENT,
                        held -> held.perNotional(requireNonNull(held.figures().fairValue())))
                .column(
                        "Model risk",
                        Format.PERCENT,
                        held -> Math.abs(held.perNotional(held.figures().rank())))
                .column("Call", CHANCE, held -> held.note().callProbability())
                .column("Knock-in", CHANCE, held -> held.note().knockInProbability())
                .column("Life", Format.number(2), held -> held.note().expectedLife())
                .text("State", held -> state(held.note()))
                .text("Outlives", held -> String.join(", ", held.note().outlives()))
                .build();
    }

    private static String state(BasketResult.Note note) {
        return note.called()
                ? "called"
                : Stream.of(
                                note.knockedIn() ? "knocked in" : "",
                                note.couponsOwed() > 0 ? note.couponsOwed() + " owed" : "")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    private static Table byClass(List<Held> notes) {
        Table.Builder<Held> table = Table.of(
                        "Autocallables by class",
                        "As shares of the notional, at each class's best fits and the correlations' values.",
                        notes)
                .text("Note", held -> held.note().id());
        notes.stream()
                .flatMap(held -> held.figures().byClass().keySet().stream())
                .distinct()
                .forEach(model -> table.column(
                        model,
                        Format.PERCENT,
                        held -> Optional.ofNullable(held.figures().byClass().get(model))
                                .map(held::perNotional)
                                .orElse(null)));
        return table.build();
    }

    private static Table byCorrelation(List<Held> notes) {
        Table.Builder<Held> table = Table.of(
                        "Autocallables by correlation",
                        "As shares of the notional, under the heaviest class that reaches the correlations, from the low ends of the ranges to the high, or as far as that class can reach: points beyond that repeat its last value. A correlation with no range is shown five points to each side. From and To are the means over the pairs.",
                        Views.where(notes, held -> !held.note().byCorrelation().isEmpty()))
                .text("Note", held -> held.note().id())
                .column(
                        "From",
                        CORRELATION,
                        held -> held.note().byCorrelation().get(0).correlation())
                .column(
                        "To",
                        CORRELATION,
                        held -> held.note().byCorrelation().get(4).correlation());
        List<String> places = List.of("Low end", "Halfway down", "At the value", "Halfway up", "High end");
        IntStream.range(0, places.size())
                .forEach(i -> table.column(
                        places.get(i),
                        Format.PERCENT,
                        held -> held.perNotional(
                                held.note().byCorrelation().get(i).value())));
        return table.build();
    }

    private static Table exposures(List<Held> notes, Result result) {
        record Line(
                String note,
                String input,
                BasketResult.@Nullable Exposure leg,
                @Nullable Double correlation) {}
        Format money = Format.money(result);
        return Table.of(
                        "Autocallable exposures",
                        "In " + result.currency()
                                + ", for 1% of the spot, one point of volatility or correlation, and one basis point of the dividend yield.",
                        notes.stream()
                                .map(Held::note)
                                .flatMap(note -> Stream.concat(
                                        note.exposures().stream()
                                                .map(leg -> new Line(note.id(), leg.underlying(), leg, null)),
                                        note.correlationExposures().entrySet().stream()
                                                .map(pair ->
                                                        new Line(note.id(), pair.getKey(), null, pair.getValue()))))
                                .collect(Spool.collector()))
                .text("Note", Line::note)
                .text("Input", Line::input)
                .column(
                        "Delta",
                        money,
                        line -> line.leg() == null ? null : line.leg().delta())
                .column(
                        "Vega",
                        money,
                        line -> line.leg() == null ? null : line.leg().vega())
                .column(
                        "Dividend",
                        money,
                        line -> line.leg() == null ? null : line.leg().dividend())
                .column("Correlation", money, Line::correlation)
                .build();
    }

    private static Table correlations(List<BasketResult> baskets) {
        return Table.of(
                        "Correlations",
                        "Of five-day returns.",
                        baskets.stream()
                                .flatMap(basket -> basket.correlations().stream())
                                .distinct()
                                .toList())
                .text("Pair", each -> String.join("/", each.between()))
                .column("Low", CORRELATION, BasketResult.Correlation::low)
                .column("Value", CORRELATION, BasketResult.Correlation::value)
                .column("High", CORRELATION, BasketResult.Correlation::high)
                .text("Range from", BasketResult.Correlation::origin)
                .text(
                        "In the histories",
                        each -> each.windows().stream()
                                .map(window ->
                                        Text.format("%sy %.3f", Text.number(window.years()), window.correlation()))
                                .collect(Collectors.joining(", ")))
                .build();
    }

    private static Table quantos(List<BasketResult> baskets) {
        return Table.of(
                        "Quantos",
                        "The correlation is with the price of the underlying's own currency in the note's.",
                        baskets.stream()
                                .flatMap(basket ->
                                        basket.quantos().stream().map(each -> Map.entry(basket.currency(), each)))
                                .distinct()
                                .toList())
                .text("Underlying", row -> row.getValue().underlying())
                .text("Paid in", Map.Entry::getKey)
                .column(
                        "Exchange rate's volatility",
                        Format.PERCENT,
                        row -> row.getValue().fxVolatility())
                .column("Low", CORRELATION, row -> row.getValue().low())
                .column("Correlation", CORRELATION, row -> row.getValue().correlation())
                .column("High", CORRELATION, row -> row.getValue().high())
                .build();
    }

    private static Table classes(List<BasketResult> baskets) {
        Function<double[], String> listed = values -> Arrays.stream(values)
                .mapToObj(value -> Text.format("%.3f", value))
                .collect(Collectors.joining(", "));
        return Table.of(
                        "Joint classes",
                        "By pair, in the order of the names: how closely the random numbers are tied, and the correlation that the returns then have, at the best fits. A model that cannot reach the correlations loses its weight.",
                        baskets.stream()
                                .filter(basket -> basket.underlyings().size() > 1)
                                .flatMap(basket -> basket.classes().stream()
                                        .map(each -> Map.entry(basket.label() + " in " + basket.currency(), each)))
                                .toList())
                .text("Basket", Map.Entry::getKey)
                .text("Class", row -> row.getValue().model())
                .column("Evidence", CHANCE, row -> row.getValue().weight())
                .column("Plausible", CHANCE, row -> row.getValue().plausibleWeight())
                .column("Weight kept", CHANCE, row -> row.getValue().kept())
                .text("Random numbers", row -> listed.apply(row.getValue().drivers()))
                .text("Returns", row -> listed.apply(row.getValue().reached()))
                .build();
    }

    private static Chart chart(Held held) {
        List<BasketResult.Point> points = held.note().byCorrelation();
        return new Chart(
                held.note().id() + ", on " + held.basket().label(),
                "Mean correlation",
                "Value over notional",
                true,
                List.of(new Chart.Series(
                        "value",
                        Chart.Style.LINE,
                        Palette.NAVY,
                        points.stream()
                                .mapToDouble(BasketResult.Point::correlation)
                                .toArray(),
                        points.stream()
                                .mapToDouble(point -> held.perNotional(point.value()))
                                .toArray())));
    }
}
