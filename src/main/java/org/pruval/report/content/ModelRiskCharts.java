package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Text;
import org.pruval.market.BenchmarkRule;
import org.pruval.report.chart.BarChart;
import org.pruval.report.chart.Chart;
import org.pruval.report.chart.Chart.Series;
import org.pruval.report.chart.Chart.Style;
import org.pruval.report.chart.Palette;
import org.pruval.report.table.Format;
import org.pruval.result.ExposureResult;
import org.pruval.result.Figures;
import org.pruval.result.ModelRisk;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.UnderlyingResult.BenchmarkQuote;

/** The charts of model risk: smiles, class weights, price distributions and the largest AVAs. */
public final class ModelRiskCharts {
    public static final int MOST_DISTRIBUTIONS = 24;
    private static final int MOST_SMILES = 12;

    private ModelRiskCharts() {}

    public static List<Chart> smiles(UnderlyingResult underlying) {
        List<List<BenchmarkQuote>> expiries = List.copyOf(underlying.benchmark().stream()
                .collect(Collectors.groupingBy(BenchmarkQuote::years, TreeMap::new, Collectors.toList()))
                .values());
        return BenchmarkRule.evenly(expiries, MOST_SMILES).stream()
                .map(quotes -> {
                    List<Series> series = new ArrayList<>();
                    for (UnderlyingResult.ClassResult fitted : underlying.classes()) {
                        series.add(vols(
                                fitted.model(),
                                Style.LINE,
                                Palette.of(fitted.model()),
                                quotes,
                                quote -> requireNonNull(quote.vols().get(fitted.model()))));
                    }
                    Series bids = vols("", Style.DOTS, Palette.INK, quotes, BenchmarkQuote::bidVol);
                    Series asks = vols("", Style.DOTS, Palette.INK, quotes, BenchmarkQuote::askVol);
                    series.add(new Series(
                            "bid and ask",
                            Style.DOTS,
                            Palette.INK,
                            MathArrays.concatenate(bids.x(), asks.x()),
                            MathArrays.concatenate(bids.y(), asks.y())));
                    series.removeIf(each -> each.x().length == 0);
                    return new Chart(
                            Text.format(
                                    "%s, %.2f years",
                                    underlying.name(), quotes.get(0).years()),
                            "Strike",
                            "Implied volatility",
                            true,
                            series);
                })
                .filter(chart -> !chart.series().isEmpty())
                .toList();
    }

    /** A price without time value has no volatility, and is not drawn. */
    private static Series vols(
            String name, Style style, int colour, List<BenchmarkQuote> quotes, ToDoubleFunction<BenchmarkQuote> vol) {
        List<BenchmarkQuote> drawn =
                quotes.stream().filter(quote -> vol.applyAsDouble(quote) > 0).toList();
        return new Series(
                name,
                style,
                colour,
                drawn.stream().mapToDouble(BenchmarkQuote::strike).toArray(),
                drawn.stream().mapToDouble(vol).toArray());
    }

    public static List<Chart> exposureDistributions(Result result) {
        return BookTables.rankedExposures(result).stream()
                .flatMap(exposure -> distribution(exposure.id(), exposure.figures(), result.currency()).stream())
                .limit(MOST_DISTRIBUTIONS)
                .toList();
    }

    public static List<Chart> positionDistributions(Result result) {
        return BookTables.rankedPositions(result).stream()
                .flatMap(position -> distribution(
                        position.id() + ", " + (position.quantity() < 0 ? "short " : "long ") + position.product(),
                        position.figures(),
                        result.currency())
                        .stream())
                .limit(MOST_DISTRIBUTIONS)
                .toList();
    }

    public static Optional<Chart> distribution(String title, Figures figures, String currency) {
        Figures.Histogram histogram = figures.distribution();
        if (histogram == null || histogram.weights().isEmpty()) {
            return Optional.empty();
        }
        List<Series> series = new ArrayList<>();
        histogram.weights().forEach((model, weights) -> {
            // The outline of the bins, from the first that has weight to the last.
            int[] filled = IntStream.range(0, weights.length)
                    .filter(bin -> weights[bin] > 0)
                    .toArray();
            if (filled.length > 0) {
                int first = filled[0];
                double[] x = new double[2 * (filled[filled.length - 1] - first + 2)];
                double[] y = new double[x.length];
                Arrays.setAll(
                        x,
                        i -> histogram.low()
                                + (histogram.high() - histogram.low()) * (first + (i >> 1)) / weights.length);
                Arrays.setAll(y, i -> i == 0 || i == y.length - 1 ? 0 : weights[first + (i - 1) / 2]);
                series.add(new Series(model, Style.AREA, Palette.of(model), x, y));
            }
        });
        double[] height = {
            0,
            series.stream().mapToDouble(each -> StatUtils.max(each.y())).max().orElse(1) * 1.05
        };
        double fair = requireNonNull(figures.fairValue());
        double prudent = requireNonNull(figures.prudentValue());
        series.add(new Series("fair value", Style.SOLID_MARK, Palette.INK, new double[] {fair, fair}, height));
        series.add(
                new Series("prudent value", Style.DASHED_MARK, Palette.RED, new double[] {prudent, prudent}, height));
        return Optional.of(new Chart(
                title,
                "Value, " + currency + " ("
                        + Format.TEXT.text(requireNonNull(figures.modelRisk()).weighting()) + " weights)",
                "Weight",
                true,
                series));
    }

    public static BarChart weights(UnderlyingResult underlying) {
        List<UnderlyingResult.ClassResult> classes = underlying.classes();
        return new BarChart(
                underlying.name() + ": class weights",
                "Weight",
                true,
                classes.stream().map(UnderlyingResult.ClassResult::model).toList(),
                List.of(
                        new BarChart.Bars(
                                "evidence",
                                Palette.SKY,
                                classes.stream()
                                        .mapToDouble(UnderlyingResult.ClassResult::weight)
                                        .toArray()),
                        new BarChart.Bars(
                                "plausible",
                                Palette.NAVY,
                                classes.stream()
                                        .mapToDouble(UnderlyingResult.ClassResult::plausibleWeight)
                                        .toArray())));
    }

    /** Empty if nothing was valued. */
    public static Optional<BarChart> largestAvas(Result result, int count) {
        List<ExposureResult> largest = BookTables.rankedExposures(result).stream()
                .filter(exposure -> exposure.figures().modelRisk() != null)
                .limit(count)
                .toList();
        List<ModelRisk> risks = largest.stream()
                .map(exposure -> requireNonNull(exposure.figures().modelRisk()))
                .toList();
        return largest.isEmpty()
                ? Optional.empty()
                : Optional.of(new BarChart(
                        "Largest AVAs, before aggregation",
                        result.currency(),
                        false,
                        largest.stream().map(ExposureResult::id).toList(),
                        List.of(
                                new BarChart.Bars(
                                        "evidence",
                                        Palette.SKY,
                                        risks.stream()
                                                .mapToDouble(ModelRisk::evidenceAva)
                                                .toArray()),
                                new BarChart.Bars(
                                        "plausible",
                                        Palette.NAVY,
                                        risks.stream()
                                                .mapToDouble(ModelRisk::plausibleAva)
                                                .toArray()))));
    }
}
