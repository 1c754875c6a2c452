package org.pruval.report.section;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateSettings;
import org.pruval.rates.trade.RateClass;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.content.MarketTables;
import org.pruval.report.content.Ranked;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Figures;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.rates.RateModelsResult;
import org.pruval.spool.Spool;

/** Swaptions and notes under the rate models: each position's range, its hedges and its exposures. */
final class RateModelsSection implements StandardSection {
    static final Format RATE = new Format("0.0000%", 4, Format.Kind.PERCENT);

    private static final int MOST_CHARTS = 6;
    private static final int MOST_ROWS = 40;
    private static final String MEAN_REVERSION = "meanReversion";

    private record Held(RateModelsResult set, RateModelsResult.Trade trade, Figures figures) {
        /** The places of a class's models that reprice its hedges. */
        int[] of(RateClass kind) {
            return IntStream.range(0, set.models().size())
                    .filter(i -> set.models().get(i).className().equals(Names.of(kind))
                            && !trade.implausible().contains(i))
                    .toArray();
        }

        double[] values(RateClass kind) {
            return Arrays.stream(of(kind)).mapToDouble(trade.values()::get).toArray();
        }

        @Nullable
        Double width(RateClass kind) {
            return of(kind).length == 0 ? null : StatUtils.max(values(kind)) - StatUtils.min(values(kind));
        }

        double[] parameter(RateClass kind, String name) {
            return Arrays.stream(of(kind))
                    .mapToDouble(
                            i -> requireNonNull(set.models().get(i).parameters().get(name)))
                    .toArray();
        }
    }

    @Override
    public boolean appliesTo(Result result) {
        return !underlyings(result).isEmpty();
    }

    private static List<UnderlyingResult> underlyings(Result result) {
        return result.underlyings().stream()
                .filter(each -> each.rates() != null && each.rates().models() != null)
                .toList();
    }

    private static RateModelsResult models(UnderlyingResult underlying) {
        return requireNonNull(requireNonNull(underlying.rates()).models());
    }

    @Override
    public List<Chapter> chapters(Result result) {
        List<UnderlyingResult> all = underlyings(result);
        List<Held> held = Ranked.of(
                result,
                all.stream().map(RateModelsSection::models).toList(),
                RateModelsResult::trades,
                RateModelsResult.Trade::id,
                Held::new);
        Table positions = positions(held, result);
        boolean many = held.size() > MOST_ROWS;
        return List.of(new Chapter(
                "Interest rates",
                "Rate model charts",
                text(result.settings().rateModels())
                        + all.stream().map(RateModelsSection::market).collect(Collectors.joining())
                        + (many ? " The workbook lists every position." : ""),
                Stream.concat(many ? Stream.empty() : Stream.of(positions), Stream.of(curve(all, result)))
                        .toList(),
                held.stream()
                        .filter(each -> each.trade().exercises() > 1 && each.of(RateClass.HULL_WHITE).length > 1)
                        .limit(MOST_CHARTS)
                        .map(each -> chart(each, result.currency()))
                        .toList(),
                Stream.concat(
                                many ? Stream.of(positions) : Stream.empty(),
                                Stream.of(byModel(held, result), hedges(held, result)))
                        .toList()));
    }

    private static String text(RateSettings settings) {
        return Text.format(
                "Every model is fitted again to each position's own hedges: the caplets or swaptions that it holds, at its strike. One that cannot reprice them is left out. The models differ in what the hedges leave open. "
                        + "hull-white has a mean reversion from %s%% to %s%%. two-factor gives the 2-year and 10-year rates a correlation from %s to %s. smile bends the volatilities between and beyond the quoted strikes. "
                        + "A fair value that is not booked is the mean of hull-white. The prudent value is the lower of that class's own and that of all three classes.",
                Text.number(100 * settings.meanReversions().get(0)),
                Text.number(100 * settings.meanReversions().get(1)),
                Text.number(settings.correlations().get(0)),
                Text.number(settings.correlations().get(1)));
    }

    private static String market(UnderlyingResult underlying) {
        RateModelsResult set = models(underlying);
        return " The swaps of " + underlying.name() + " have " + set.convention() + ". "
                + (set.capsQuoted() ? "Its caplets' volatilities come from quoted caps. " : "")
                + switch (set.volatilities()) {
                    case QUOTED -> "Its swaptions' volatilities are quoted.";
                    case FLAT -> "One volatility is given for all its options at the money.";
                    case HISTORY ->
                        Text.format(
                                "Its %svolatilities are historical, not the market's. They are taken as uncertain by %.0f%% of their level, at one standard deviation, and that is part of the range.",
                                set.capsQuoted() ? "swaptions' " : "", 100 * set.historicalDoubt());
                    case NONE -> "No swaption is quoted.";
                };
    }

    private static Table positions(List<Held> held, Result result) {
        Format money = Format.money(result);
        Table.Builder<Held> table = Table.of(
                        "Rate positions",
                        "In " + result.currency()
                                + ". Under each class stands the width of its values, from the lowest to the highest, at the volatilities as they are given. Delta and vega are for one basis point more on all quoted rates, and on all hedges' volatilities.",
                        held)
                .text("Position", each -> each.trade().id())
                .column("Exercises", Format.COUNT, each -> each.trade().exercises())
                .column("Fair value", money, each -> each.figures().fairValue())
                .column("Prudent value", money, each -> each.figures().prudentValue());
        RateClass.ALL.forEach(kind -> table.column(Names.of(kind), money, each -> each.width(kind)));
        return table.column(
                        "Delta",
                        money,
                        each -> each.trade().deltas().stream()
                                .mapToDouble(RateModelsResult.Delta::amount)
                                .sum())
                .column(
                        "Vega",
                        money,
                        each -> each.trade().hedges().stream()
                                .mapToDouble(RateModelsResult.Hedge::vega)
                                .sum())
                .build();
    }

    /** The first release's results have no deltas. */
    static Table curve(List<UnderlyingResult> all, Result result) {
        record Pillar(
                UnderlyingResult.SwapQuote quote,
                UnderlyingResult.Forward point,
                @Nullable Double delta) {}
        return MarketTables.table(
                        "Swap curve",
                        "Zero rates are continuously compounded. The volatility is the normal one of a caplet at the money that is set after that time. Delta is the change in all positions' value, in "
                                + result.currency() + ", for one basis point more on that quote.",
                        all,
                        underlying -> IntStream.range(0, underlying.forwards().size())
                                .mapToObj(i -> {
                                    UnderlyingResult.Rates rates = requireNonNull(underlying.rates());
                                    UnderlyingResult.SwapQuote quote =
                                            rates.quotes().get(i);
                                    return new Pillar(
                                            quote,
                                            underlying.forwards().get(i),
                                            rates.models() == null ? null : delta(rates.models(), quote.years()));
                                }))
                .text("Tenor", row -> RateMarket.name(row.item().quote().years()))
                .column("Quote", RATE, row -> row.item().quote().rate())
                .column(
                        "Discount factor",
                        Format.number(6),
                        row -> row.item().point().discount())
                .column("Zero rate", RATE, row -> row.item().point().rate())
                .column("Volatility", RATE, row -> row.item().quote().volatility())
                .column("Delta", Format.money(result), row -> row.item().delta())
                .build();
    }

    private static double delta(RateModelsResult set, double tenor) {
        return set.trades().stream()
                .flatMap(trade -> trade.deltas().stream())
                .filter(delta -> delta.tenor() == tenor)
                .mapToDouble(RateModelsResult.Delta::amount)
                .sum();
    }

    private static Table byModel(List<Held> held, Result result) {
        Table.Builder<Held> table = Table.of(
                        "Rate values by model",
                        "In " + result.currency()
                                + ", at the volatilities as they are given. A model that does not reprice the position's hedges has no value.",
                        held)
                .text("Position", each -> each.trade().id());
        List<RateModelsResult.Model> models =
                held.isEmpty() ? List.of() : held.get(0).set().models();
        IntStream.range(0, models.size())
                .forEach(i -> table.column(
                        models.get(i).className()
                                + new TreeMap<>(models.get(i).parameters())
                                        .entrySet().stream()
                                                .map(parameter -> ", "
                                                        + parameter.getKey().replace(MEAN_REVERSION, "mean reversion")
                                                        + " " + Text.number(parameter.getValue()))
                                                .collect(Collectors.joining()),
                        Format.money(result),
                        each -> each.trade().implausible().contains(i)
                                ? null
                                : each.trade().values().get(i)));
        return table.build();
    }

    private static Table hedges(List<Held> held, Result result) {
        record Line(String id, RateModelsResult.Hedge hedge) {}
        return Table.of(
                        "Rate hedges",
                        "The options that each model reprices. Expiries and tenors are in years. The doubt is one standard deviation of a volatility that is not quoted, as a share of it. Vega is in "
                                + result.currency() + ", for one basis point.",
                        held.stream()
                                .flatMap(each -> each.trade().hedges().stream()
                                        .map(hedge -> new Line(each.trade().id(), hedge)))
                                .collect(Spool.collector()))
                .text("Position", Line::id)
                .text("Option", row -> row.hedge().option())
                .column("Expiry", Format.YEARS, row -> row.hedge().expiry())
                .column("Tenor", Format.YEARS, row -> row.hedge().tenor())
                .column("Forward", RATE, row -> row.hedge().forward())
                .column("Strike", RATE, row -> row.hedge().strike())
                .column("Normal volatility", RATE, row -> row.hedge().volatility())
                .column("Doubt", Format.PERCENT, row -> row.hedge().doubt())
                .column("Vega", Format.money(result), row -> row.hedge().vega())
                .build();
    }

    /** The other classes stand at the middle mean reversion. */
    private static Chart chart(Held held, String currency) {
        double[] reversions = MathArrays.scale(100, held.parameter(RateClass.HULL_WHITE, MEAN_REVERSION));
        double[] ends = {reversions[0], reversions[reversions.length - 1]};
        double middle = held.set().models().stream()
                .flatMap(model -> Stream.ofNullable(model.parameters().get(MEAN_REVERSION)))
                .mapToDouble(each -> 100 * each)
                .average()
                .orElseThrow();
        List<Chart.Series> series = new ArrayList<>();
        for (RateClass kind : RateClass.ALL) {
            boolean line = kind == RateClass.HULL_WHITE;
            double[] values = held.values(kind);
            series.add(new Chart.Series(
                    Names.of(kind),
                    line ? Chart.Style.LINE : Chart.Style.DOTS,
                    Palette.of(Names.of(kind)),
                    line
                            ? reversions
                            : Arrays.stream(values).map(value -> middle).toArray(),
                    values));
        }
        double prudent = requireNonNull(held.figures().prudentValue());
        series.add(new Chart.Series(
                "prudent value", Chart.Style.LINE, Palette.RED, ends, new double[] {prudent, prudent}));
        return new Chart(
                held.trade().id() + ": value against mean reversion",
                "Mean reversion, % a year",
                "Value, " + currency,
                false,
                series.stream().filter(each -> each.x().length > 0).toList());
    }
}
