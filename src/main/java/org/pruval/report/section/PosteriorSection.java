package org.pruval.report.section;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.content.ModelNames;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.PosteriorResult;
import org.pruval.result.Result;
import org.pruval.result.fit.ChainsResult;
import org.pruval.result.fit.RegressionResult;

/** Estimation and specification risk. A star marks every figure whose chains have not converged. */
public final class PosteriorSection implements StandardSection {
    private static final String UNITS =
            "For one unit of the underlying, in its currency. A star marks figures whose sampler has not converged.";
    private static final Format PRICE = Format.number(4);
    private static final int MOST_TRACES = 48;

    private record Row<T>(PosteriorResult model, boolean converged, T item) {}

    PosteriorSection() {}

    @Override
    public boolean appliesTo(Result result) {
        return !result.posterior().isEmpty() || result.settings().estimation() != null;
    }

    @Override
    public List<Chapter> chapters(Result result) {
        if (result.posterior().isEmpty()) {
            return List.of();
        }
        List<PosteriorResult> all = result.posterior();
        String text =
                "After Lazar, Qi and Tunaru (2024). Parameter estimation risk (PER) is the distance from a price's mean to the mean of its worst "
                        + Text.number(100 * result.settings().modelRisk().tail())
                        + "%: the low end for a buyer, the high end for a seller. Model specification risk (MSR) is how far the market price lies beyond that end, "
                        + "and total model risk (TMR) is their sum. Much PER calls for more data, and much MSR for another model, although noise in the quotes counts as MSR too. None of these figures is an AVA. "
                        + names(all);
        List<Chart> traces = traces(all);
        return List.of(new Chapter(
                "Estimation and specification risk",
                "Estimation charts",
                text
                        + (traces.isEmpty()
                                ? ""
                                : " Each trace plot shows the parameter that mixed worst; result.json has the traces of all."),
                List.of(
                        ranking(result),
                        parts(all),
                        chains(all),
                        gaps(all),
                        periods(all),
                        regressions(
                                "Pricing errors explained",
                                "A regression of the absolute pricing error on PER and TMR. A PER term other than zero says that the split matters. Where there is next to no MSR, the two cannot be told apart: the terms are then large and opposite, or the row is left out.",
                                all,
                                PosteriorResult::errorRegression),
                        regressions(
                                "Spreads explained",
                                "A regression of the spread over the mid price on the gaps between buyer and seller in PER (gapPer) and MSR (gapMsr), and on the options' terms and implied volatility.",
                                all,
                                PosteriorResult::spreadRegression),
                        forecasts(all)),
                Stream.concat(throughTime(all).stream(), traces.stream()).toList(),
                List.of(byOption(all), byDay(all), parameters(all))));
    }

    private static String names(List<PosteriorResult> all) {
        return all.stream()
                        .map(model -> switch (model.method()) {
                            case "sop" -> "The method SOP estimates from returns and option prices. ";
                            case "riv" -> "The method RIV estimates from realised and implied volatility. ";
                            default -> "The method model-set is the month-end benchmark under the weighted models. ";
                        })
                        .distinct()
                        .collect(Collectors.joining())
                + all.stream()
                        .map(model -> ModelNames.explained(model.model()))
                        .distinct()
                        .collect(Collectors.joining(", ", "The models are ", "."));
    }

    /** Only for a run that asked for estimation: a valuation's model set alone is not shown. */
    @Override
    public List<String> terminal(Result result) {
        return result.settings().estimation() == null ? List.of() : List.of(TextTable.of(ranking(result)));
    }

    private static <T> Table.Builder<Row<T>> table(
            String name, String note, List<PosteriorResult> all, Function<PosteriorResult, Stream<Row<T>>> rows) {
        return Table.of(name, note, all.stream().flatMap(rows).toList())
                .text("Underlying", row -> row.model().underlying())
                .text("Method", row -> row.model().method())
                .text("Model", row -> row.model().model());
    }

    private static <T> Function<PosteriorResult, Stream<Row<T>>> each(Function<PosteriorResult, Stream<T>> items) {
        return model -> items.apply(model).map(item -> new Row<>(model, model.converged(), item));
    }

    private static <T> void figure(
            Table.Builder<Row<T>> table, String header, Format format, ToDoubleFunction<T> value) {
        table.column(
                header,
                format,
                row -> row.converged()
                        ? (Object) value.applyAsDouble(row.item())
                        : new Table.Styled(value.applyAsDouble(row.item()), format.flagged()));
    }

    private static <T> Table sides(Table.Builder<Row<T>> table, Function<T, PosteriorResult.Sides> risk) {
        List<Map.Entry<String, Function<PosteriorResult.Sides, PosteriorResult.Risk>>> sides = List.of(
                Map.entry("", PosteriorResult.Sides::either),
                Map.entry(", long", PosteriorResult.Sides::buyer),
                Map.entry(", short", PosteriorResult.Sides::seller));
        sides.forEach(side -> {
            Function<T, PosteriorResult.Risk> of = risk.andThen(side.getValue());
            figure(table, "PER" + side.getKey(), PRICE, item -> of.apply(item).per());
            figure(table, "MSR" + side.getKey(), PRICE, item -> of.apply(item).msr());
            figure(table, "TMR" + side.getKey(), PRICE, item -> of.apply(item).tmr());
        });
        return table.build();
    }

    /** The least TMR first, within each underlying and method. */
    public static Table ranking(Result result) {
        return sides(
                table(
                        "Ranking of the models",
                        "Averages over the options and days, the least TMR first within each method. The methods read different options, so compare models, not methods. "
                                + UNITS,
                        result.posterior().stream()
                                .sorted(Comparator.comparing(PosteriorResult::underlying)
                                        .thenComparing(PosteriorResult::method)
                                        .thenComparingDouble(PosteriorResult::tmr))
                                .toList(),
                        each(model -> Stream.of(new PosteriorResult.Sides(
                                new PosteriorResult.Risk(model.per(), model.msr(), model.tmr()),
                                model.buyer(),
                                model.seller())))),
                risk -> risk);
    }

    private static Table chains(List<PosteriorResult> all) {
        return table(
                        "Chains",
                        "R-hat is the greatest over the parameters, and the effective sample size the least. Converged means at most 1.05, and at least 100. RIV's days count as fewer where their pricing errors persist.",
                        all,
                        each(model -> model.windows().stream()))
                .column("From", Format.DATE, row -> row.item().from())
                .column("To", Format.DATE, row -> row.item().to())
                .column("Days", Format.COUNT, row -> row.item().days())
                .column("Counted as", Format.COUNT, row -> row.item().effectiveDays())
                .column(
                        "Returns",
                        Format.COUNT,
                        row -> row.item().returns() == 0 ? null : row.item().returns())
                .column("Steps", Format.COUNT, row -> row.item().steps())
                .column("R-hat", Format.number(3), row -> row.item().rHat())
                .column("Effective sample size", Format.COUNT, row -> row.item().effectiveSize())
                .column("Accepted", Format.PERCENT, row -> row.item().acceptance())
                .text("Converged", row -> row.item().converged())
                .build();
    }

    private static Table parts(List<PosteriorResult> all) {
        Table.Builder<Row<PosteriorResult>> table = table(
                "Where PER comes from",
                "More days shrink the parameters' part, but not that of each day's variance (the state). Their squares add up to about that of PER. "
                        + UNITS,
                all,
                each(model -> Stream.of(model).filter(own -> own.perParts() != null)));
        figure(table, "PER", PRICE, PosteriorResult::per);
        figure(
                table,
                "Of the parameters",
                PRICE,
                model -> requireNonNull(model.perParts()).parameters());
        figure(
                table,
                "Of the state",
                PRICE,
                model -> requireNonNull(model.perParts()).state());
        figure(table, "Mean pricing error", PRICE, PosteriorResult::pricingError);
        return table.build();
    }

    private static Table periods(List<PosteriorResult> all) {
        Table.Builder<Row<PosteriorResult.Period>> table = table(
                        "Risk by period",
                        "As in the paper's table 2. Unless the run file gives them, periods start where the implied volatility at the money changes abruptly. The gap is the long PER less the short. "
                                + UNITS,
                        all,
                        each(model -> Stream.ofNullable(model.periods())
                                .filter(periods -> periods.size() > 1)
                                .flatMap(List::stream)))
                .column("From", Format.DATE, row -> row.item().from())
                .column("To", Format.DATE, row -> row.item().to())
                .column("Volatility", Format.PERCENT, row -> row.item().volatility())
                .column("Its deviation", Format.PERCENT, row -> row.item().deviation());
        figure(table, "PER", PRICE, period -> period.risk().either().per());
        figure(table, "MSR", PRICE, period -> period.risk().either().msr());
        figure(
                table,
                "Gap",
                PRICE,
                period -> period.risk().buyer().per() - period.risk().seller().per());
        return table.column(
                        "p-value",
                        Format.number(3),
                        row -> row.item().gap() == null
                                ? null
                                : row.item().gap().p())
                .build();
    }

    private static Table gaps(List<PosteriorResult> all) {
        Table.Builder<Row<RegressionResult.Term>> table = table(
                "Long less short PER",
                "Negative where sellers bear more. The errors allow for dependence within and between days.",
                all,
                each(model -> Stream.ofNullable(model.gap())));
        figure(table, "Estimate", PRICE, RegressionResult.Term::estimate);
        figure(table, "Standard error", PRICE, RegressionResult.Term::standardError);
        figure(table, "p-value", Format.number(3), RegressionResult.Term::p);
        return table.build();
    }

    private static Table regressions(
            String name,
            String note,
            List<PosteriorResult> all,
            Function<PosteriorResult, @Nullable RegressionResult> which) {
        Table.Builder<Row<RegressionResult>> table = table(
                name, note + " p-values are in brackets.", all, each(model -> Stream.ofNullable(which.apply(model))));
        all.stream()
                .flatMap(model -> Stream.ofNullable(which.apply(model)))
                .flatMap(fit -> fit.terms().stream())
                .map(RegressionResult.Term::name)
                .distinct()
                .forEach(term -> table.text(
                        term,
                        row -> row.item().terms().stream()
                                .filter(each -> each.name().equals(term))
                                .map(each -> Text.format(
                                        "%.3f (%.2f)%s", each.estimate(), each.p(), row.converged() ? "" : " *"))
                                .findFirst()
                                .orElse(null)));
        figure(table, "Adjusted R²", Format.PERCENT, RegressionResult::adjustedR2);
        return table.build();
    }

    private static Table forecasts(List<PosteriorResult> all) {
        Table.Builder<Row<PosteriorResult.Forecast>> table = table(
                        "Forecast errors",
                        "Each window's parameters price the days after it, with the variance filtered from returns alone, for up to a month or a year. "
                                + UNITS,
                        all,
                        each(model -> model.forecasts().stream()))
                .text("Horizon", row -> row.item().horizon())
                .column("Days", Format.COUNT, row -> row.item().days());
        figure(table, "Absolute error", PRICE, PosteriorResult.Forecast::afe);
        figure(table, "From PER", PRICE, PosteriorResult.Forecast::fePer);
        figure(table, "From MSR", PRICE, PosteriorResult.Forecast::feMsr);
        return table.build();
    }

    private static Table byOption(List<PosteriorResult> all) {
        return sides(
                table("Risk by option", UNITS, all, each(model -> model.byOption().stream()))
                        .column("Years", Format.YEARS, row -> row.item().years())
                        .column("Moneyness", Format.number(3), row -> row.item().moneyness())
                        .column("Delta", Format.number(2), row -> row.item().delta()),
                PosteriorResult.ByOption::risk);
    }

    private static Table byDay(List<PosteriorResult> all) {
        return sides(
                table(
                                "Risk by day",
                                UNITS,
                                all,
                                model -> model.byDay().stream().map(day -> new Row<>(model, day.converged(), day)))
                        .column("Date", Format.DATE, row -> row.item().date())
                        .column("Volatility", Format.PERCENT, row -> row.item().volatility())
                        .column("Jump", Format.PERCENT, row -> row.item().jump()),
                PosteriorResult.ByDay::risk);
    }

    private static Table parameters(List<PosteriorResult> all) {
        record Cell(LocalDate to, ChainsResult.Marginal of) {}
        Table.Builder<Row<Cell>> table = table(
                        "Posteriors",
                        "Low and high hold the central 90%. A name that ends in P is the real world's. A star marks chains that have not converged.",
                        all,
                        model -> model.windows().stream()
                                .flatMap(window -> window.parameters().stream()
                                        .map(parameter -> new Row<>(
                                                model, window.converged(), new Cell(window.to(), parameter)))))
                .column("Window to", Format.DATE, row -> row.item().to())
                .text("Parameter", row -> row.item().of().name());
        Format fine = Format.number(6);
        figure(table, "Mean", fine, cell -> cell.of().mean());
        figure(table, "Deviation", fine, cell -> cell.of().deviation());
        figure(table, "Low", fine, cell -> cell.of().low());
        figure(table, "High", fine, cell -> cell.of().high());
        return table.column("R-hat", Format.number(3), row -> row.item().of().rHat())
                .column(
                        "Effective sample size",
                        Format.COUNT,
                        row -> row.item().of().effectiveSize())
                .build();
    }

    private static String title(PosteriorResult model) {
        return model.underlying() + ", " + model.model() + " by "
                + model.method().toUpperCase(Locale.ROOT) + (model.converged() ? "" : " (not converged)");
    }

    private static List<Chart> throughTime(List<PosteriorResult> all) {
        return all.stream()
                .filter(model -> !model.byDay().isEmpty())
                .map(model -> Chart.throughTime(
                        title(model),
                        "Average over the options",
                        false,
                        List.of(
                                Chart.line(
                                        "TMR",
                                        Palette.SKY,
                                        model.byDay(),
                                        PosteriorResult.ByDay::date,
                                        day -> day.risk().either().tmr()),
                                Chart.line(
                                        "PER",
                                        Palette.NAVY,
                                        model.byDay(),
                                        PosteriorResult.ByDay::date,
                                        day -> day.risk().either().per()))))
                .toList();
    }

    private static List<Chart> traces(List<PosteriorResult> all) {
        return all.stream()
                .flatMap(model -> model.windows().stream().map(window -> {
                    ChainsResult.Marginal worst = Collections.min(
                            window.parameters(), Comparator.comparingDouble(ChainsResult.Marginal::effectiveSize));
                    return new Chart(
                            model.underlying() + ", " + model.model() + " by "
                                    + model.method().toUpperCase(Locale.ROOT) + " to " + window.to()
                                    + (window.converged() ? "" : " (not converged)"),
                            "Per cent of the chain",
                            worst.name(),
                            false,
                            IntStream.range(0, worst.trace().size())
                                    .mapToObj(chain -> {
                                        double[] trace = worst.trace().get(chain);
                                        return new Chart.Series(
                                                "chain " + (chain + 1),
                                                Chart.Style.LINE,
                                                Palette.number(chain + 1),
                                                IntStream.range(0, trace.length)
                                                        .mapToDouble(i -> 100.0 * i / trace.length)
                                                        .toArray(),
                                                trace);
                                    })
                                    .toList());
                }))
                .limit(MOST_TRACES)
                .toList();
    }
}
