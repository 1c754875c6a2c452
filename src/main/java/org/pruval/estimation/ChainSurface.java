package org.pruval.estimation;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.Quote;

/** Reads one day's chain at constant tenors and moneyness: linearly in strike, and in total variance between expiries. */
public final class ChainSurface {
    /** Bid and ask volatility, and the volume of the nearest quote. */
    private record Point(double bid, double ask, double volume) {}

    private final NavigableMap<Double, NavigableMap<Double, Point>> smiles = new TreeMap<>();
    private final double spot;
    private final boolean spreads;
    private final boolean volumes;

    /** @param volume by the quote's row and type; empty if the file has none */
    public ChainSurface(Market market, Map<List<Object>, Double> volume) {
        Curve curve = market.curve();
        this.spot = curve.spot();
        this.spreads = market.quotes().stream().allMatch(Quote::twoSided);
        this.volumes = !volume.isEmpty();
        for (Quote quote : market.quotes()) {
            double forward = curve.forward(quote.years());

            if (quote.type().payoff(forward, quote.strike()) == 0) {
                smiles.computeIfAbsent(quote.years(), years -> new TreeMap<>())
                        .merge(
                                quote.strike() / forward,
                                new Point(
                                        quote.vol(quote.bid(), curve),
                                        quote.vol(quote.ask(), curve),
                                        volume.getOrDefault(List.of(quote.row(), quote.type()), 0.0)),
                                (a, b) -> a.ask() - a.bid() <= b.ask() - b.bid() ? a : b);
            }
        }
    }

    /** Empty if the quotes do not surround every option: nothing is extrapolated. */
    public Optional<VolPanel.Day> day(LocalDate date, List<VolPanel.Option> options) {
        List<Point> points =
                options.stream().flatMap(option -> at(option).stream()).toList();
        if (points.size() < options.size()) {
            return Optional.empty();
        }
        double[] vols = points.stream()
                .mapToDouble(point -> (point.bid() + point.ask()) / 2)
                .toArray();
        return Optional.of(new VolPanel.Day(
                date,
                spot,
                vols,
                IntStream.range(0, spreads ? vols.length : 0)
                        .mapToDouble(i -> (options.get(i).price(points.get(i).ask())
                                        - options.get(i).price(points.get(i).bid()))
                                / options.get(i).price(vols[i]))
                        .toArray(),
                points.stream()
                        .filter(point -> volumes)
                        .mapToDouble(Point::volume)
                        .toArray()));
    }

    private Optional<Point> at(VolPanel.Option option) {
        NavigableMap<Double, Point> variances = new TreeMap<>();
        smiles.forEach((years, smile) -> between(smile, option.strike())
                .ifPresent(point -> variances.put(
                        years,
                        new Point(
                                point.bid() * point.bid() * years,
                                point.ask() * point.ask() * years,
                                point.volume()))));
        return between(variances, option.years())
                .map(point -> new Point(
                        Math.sqrt(point.bid() / option.years()),
                        Math.sqrt(point.ask() / option.years()),
                        point.volume()));
    }

    private static Optional<Point> between(NavigableMap<Double, Point> points, double x) {
        Map.Entry<Double, Point> below = points.floorEntry(x);
        Map.Entry<Double, Point> above = points.ceilingEntry(x);
        if (below == null || above == null) {
            return Optional.empty();
        }
        double share = x == below.getKey() ? 0 : (x - below.getKey()) / (above.getKey() - below.getKey());
        Point a = below.getValue();
        Point b = above.getValue();
        return Optional.of(new Point(
                a.bid() + share * (b.bid() - a.bid()),
                a.ask() + share * (b.ask() - a.ask()),
                (share < 0.5 ? a : b).volume()));
    }
}
