package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Text;
import org.pruval.modelrisk.HoldOutSettings;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Palette;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.fit.HoldOutResult;
import org.pruval.result.fit.SurfaceResult;

/** The arbitrage-free surface, and the check of the range against hidden quotes. */
public final class SurfaceFigures {
    private SurfaceFigures() {}

    public static Table surfaces(Result result) {
        return MarketTables.table(
                        "Surface",
                        "The arbitrage-free surface against every usable quote that is out of the money. The error is in implied volatility, from the mid.",
                        result.optionUnderlyings(),
                        each -> Stream.ofNullable(each.surface()))
                .column("Quotes", Format.COUNT, row -> row.item().quotes())
                .column("Inside spread", Format.PERCENT, row -> row.item().insideSpread())
                .column(
                        "Median error, points",
                        Format.number(3),
                        row -> 100 * row.item().medianError())
                .build();
    }

    public static List<Chart> surfaceCharts(Result result) {
        return result.optionUnderlyings().stream()
                .filter(each -> each.surface() != null)
                .flatMap(each -> Stream.of(
                        chart(each, "Implied volatility", SurfaceResult.Slice::impliedVols),
                        chart(each, "Local volatility", SurfaceResult.Slice::localVols)))
                .toList();
    }

    private static Chart chart(UnderlyingResult underlying, String name, Function<SurfaceResult.Slice, double[]> vols) {
        List<SurfaceResult.Slice> slices = requireNonNull(underlying.surface()).slices();
        return new Chart(
                underlying.name() + ": " + name.toLowerCase(Locale.ROOT),
                "Strike, % of spot",
                name,
                true,
                IntStream.range(0, slices.size())
                        .mapToObj(i -> new Chart.Series(
                                Text.format("%.2f years", slices.get(i).years()),
                                Chart.Style.LINE,
                                Palette.number(i),
                                MathArrays.scale(100, slices.get(i).moneyness()),
                                vols.apply(slices.get(i))))
                        .toList());
    }

    public static Table holdOuts(Result result) {
        ModelRiskSettings settings = result.settings().modelRisk();
        HoldOutSettings window = settings.holdOut();
        return MarketTables.table(
                        "Hold-out",
                        Text.format(
                                "The classes were fitted again, without the quotes outside %s%% to %s%% of spot or beyond %s years. The shares are of hidden mids on the safe side of each prudent value; "
                                        + "a side passes at %.0f%%. The quantile loss is for one unit, and less is better.",
                                Text.number(100 * window.moneyness().get(0)),
                                Text.number(100 * window.moneyness().get(1)),
                                Text.number(window.years()),
                                100 * (settings.confidence() - HoldOutResult.LEEWAY)),
                        result.optionUnderlyings(),
                        each -> Stream.ofNullable(each.holdOut()))
                .column("Quotes kept", Format.COUNT, row -> row.item().fitted())
                .column(
                        "Hidden and valued",
                        Format.COUNT,
                        row -> row.item().quotes().size())
                .column("Held for a buyer", Format.PERCENT, row -> row.item().buyer())
                .column("Held for a seller", Format.PERCENT, row -> row.item().seller())
                .column("Quantile loss", Format.number(4), row -> row.item().quantileLoss())
                .text(
                        "Outcome",
                        row -> row.item().passed() == null
                                ? "not checked: " + row.item().remark()
                                : row.item().passed() ? "passed" : "missed")
                .build();
    }

    public static Table hiddenQuotes(Result result) {
        return MarketTables.table(
                        "Hidden quotes",
                        "Each hidden quote, and the prudent prices that the fit without it gives. Row is the line in the chain's file.",
                        result.optionUnderlyings(),
                        each -> Stream.ofNullable(each.holdOut()).flatMap(check -> check.quotes().stream()))
                .column("Row", Format.FREE, row -> row.item().row())
                .text("Type", row -> row.item().type())
                .column("Strike", Format.FREE, row -> row.item().strike())
                .column("Years", Format.YEARS, row -> row.item().years())
                .column("Bid", Format.PRICE, row -> row.item().bid())
                .column("Ask", Format.PRICE, row -> row.item().ask())
                .column("Buyer's", Format.PRICE, row -> row.item().buyer())
                .column("Seller's", Format.PRICE, row -> row.item().seller())
                .text(
                        "Missed for",
                        row -> row.item().mid() < row.item().buyer()
                                ? "the buyer"
                                : row.item().mid() > row.item().seller() ? "the seller" : null)
                .build();
    }
}
