package org.pruval.calibration.surface;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Smile;

/**
 * One expiry's quotes, as implied volatilities by rising strike.
 *
 * @param moneyness K / F
 * @param halfSpreads in volatility; for a single price, what rounding may hide
 */
record QuotedSmile(double years, double[] moneyness, double[] vols, double[] halfSpreads) {
    private static final int MOST_STRIKES = 40;

    /** Of a single price: as a share of the forward. */
    private static final double ROUNDING = 5e-6;

    private record Point(double moneyness, double vol, double halfSpread) {}

    /** By rising expiry. */
    static List<QuotedSmile> of(List<Quote> quotes, Curve curve) {
        return quotes.stream()
                .collect(Collectors.groupingBy(Quote::years, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(smile -> ofExpiry(smile, curve))
                .filter(smile -> smile.size() > 0)
                .toList();
    }

    private static QuotedSmile ofExpiry(List<Quote> quotes, Curve curve) {
        // A call and a put of one strike have one volatility: the tighter quote tells it.
        Map<Double, Point> byStrike = new TreeMap<>();
        for (Quote quote : mainSeries(quotes)) {
            point(quote, curve)
                    .ifPresent(point -> byStrike.merge(
                            quote.strike(),
                            point,
                            BinaryOperator.minBy(Comparator.comparingDouble(Point::halfSpread))));
        }
        List<Point> all = List.copyOf(byStrike.values());
        int count = Math.min(all.size(), MOST_STRIKES);
        List<Point> points = IntStream.range(0, count)
                .mapToObj(i -> all.get(count == 1 ? 0 : i * (all.size() - 1) / (count - 1)))
                .toList();
        return new QuotedSmile(
                quotes.get(0).years(),
                points.stream().mapToDouble(Point::moneyness).toArray(),
                points.stream().mapToDouble(Point::vol).toArray(),
                points.stream().mapToDouble(Point::halfSpread).toArray());
    }

    /** Contracts that settle in the morning and in the evening of one day have smiles of their own, so one is taken. */
    private static List<Quote> mainSeries(List<Quote> quotes) {
        List<Quote> main = Collections.max(
                quotes.stream()
                        .collect(Collectors.groupingBy(Quote::series, TreeMap::new, Collectors.toList()))
                        .values(),
                Comparator.comparingInt(List::size));
        return 2 * main.size() >= quotes.size() ? main : quotes;
    }

    private static Optional<Point> point(Quote quote, Curve curve) {
        double moneyness = quote.strike() / curve.forward(quote.years());
        double vol = quote.vol(quote.mid(), curve);
        double root = Math.sqrt(quote.years());
        if (vol <= 0 || vol * root > 5) {
            return Optional.empty();
        }
        // Among single prices the one out of the money is the better known.
        double rounding = ROUNDING * (quote.type().payoff(1, moneyness) > 0 ? 4 : 1);
        double halfSpread = quote.twoSided()
                ? (quote.vol(quote.ask(), curve) - quote.vol(quote.bid(), curve)) / 2
                : rounding / (Black.vega(1, moneyness, vol * root) * root);
        // The surface is that of the share without its cash dividends.
        CashSmile.Equivalent own = CashSmile.of(curve, quote.years())
                .map(cash -> cash.at(moneyness))
                .orElse(new CashSmile.Equivalent(moneyness, 1));
        return halfSpread < vol
                ? Optional.of(new Point(own.moneyness(), vol / own.ratio(), halfSpread / own.ratio()))
                : Optional.empty();
    }

    int size() {
        return moneyness.length;
    }

    /** Linear between the strikes around the forward. */
    double atTheMoney() {
        int found = Arrays.binarySearch(moneyness, 1);
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == size()) {
            return vols[Math.min(above, size() - 1)];
        }
        double share = (1 - moneyness[above - 1]) / (moneyness[above] - moneyness[above - 1]);
        return vols[above - 1] + share * (vols[above] - vols[above - 1]);
    }

    /** A model's volatilities at these strikes. A price too small to invert counts as the least that can be. */
    double[] volsOf(Smile smile) {
        double[] values = smile.timeValues(moneyness);
        double root = Math.sqrt(years);
        Arrays.setAll(
                values,
                i -> Black.deviation(
                                moneyness[i] < 1 ? OptionType.PUT : OptionType.CALL,
                                1,
                                moneyness[i],
                                Math.max(values[i], 1e-60),
                                vols[i] * root)
                        / root);
        return values;
    }
}
