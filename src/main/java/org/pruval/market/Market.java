package org.pruval.market;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.product.Product;

/**
 * An underlying's screened chain.
 *
 * @param quotes every quote that passed the screens
 * @param benchmark those that the models are fitted to
 */
public record Market(Curve curve, List<Quote> quotes, List<Rejection> rejections, List<Quote> benchmark) {

    public static final String AMERICAN =
            "the options look American, and are priced as European. Early exercise then passes for volatility and rates: keep to short expiries, and give rate and dividendYield.";

    /** Empty if the chain cannot give a market; {@code problems} then says why. */
    public static Optional<Market> of(List<RawQuote> raw, MarketTerms terms, BenchmarkRule rule, Problems problems) {
        List<Rejection> rejections = new ArrayList<>();
        List<RawQuote> readable = QuoteScreen.readable(raw, rejections);
        List<Quote> quotes = new ArrayList<>();
        for (RawQuote quote : readable) {
            if (quote.bid() != null && quote.ask() != null) {
                quotes.add(quote.at(quote.bid(), quote.ask()));
            } else if (quote.price() != null) {
                quotes.add(quote.at(quote.price(), quote.price()));
            }
        }
        if (readable.isEmpty()) {
            problems.error(
                    "no-quotes",
                    "none of the " + raw.size() + " quotes can be used" + counts(rejections)
                            + ". Check the valuation date, and that the file has prices.");
            return Optional.empty();
        }
        NavigableMap<Double, Parity> parity = Parity.byExpiry(quotes);
        Curve curve = Forwards.curve(readable.stream().map(RawQuote::years).toList(), parity, terms, problems)
                .orElse(null);
        if (curve == null) {
            return Optional.empty();
        }
        for (RawQuote quote : readable) {
            if ((quote.bid() == null || quote.ask() == null) && quote.price() == null) {
                double deviation = requireNonNull(quote.impliedVol()) * Math.sqrt(quote.years());
                double price = curve.discount(quote.years())
                        * Black.price(quote.type(), curve.forward(quote.years()), quote.strike(), deviation);
                quotes.add(quote.at(price, price));
            }
        }
        if (EarlyExercise.seen(parity, curve.spot())) {
            problems.warning("american", AMERICAN);
        }
        int before = rejections.size();
        List<Quote> usable = ArbitrageScreen.apply(quotes, curve, parity, rejections);
        if (rejections.size() - before > quotes.size() / 5) {
            problems.warning(
                    "many-bad-quotes",
                    Text.format(
                            "%,d of %,d priced quotes are stale or allow arbitrage. Check the chain, and any spot, rate or dividend yield given.",
                            rejections.size() - before, quotes.size()));
        }
        rejections.sort(Comparator.comparingInt(Rejection::row).thenComparing(Rejection::type));
        List<Quote> benchmark = rule.select(usable, curve);
        if (benchmark.isEmpty()) {
            problems.error(
                    "no-benchmark",
                    "no usable quote has moneyness in " + rule.moneyness() + " and years in " + rule.years()
                            + counts(rejections)
                            + ". Widen modelRisk.benchmark, or check the spot and the valuation date.");
            return Optional.empty();
        }
        return Optional.of(new Market(curve, usable, rejections, benchmark));
    }

    /** The implied volatility of the nearest quote that is out of the money, or else of any. */
    public double volatility(double years, double strike) {
        Quote quote = Collections.min(
                quotes,
                Comparator.comparing((Quote each) -> each.type().payoff(curve.forward(each.years()), each.strike()) > 0)
                        .thenComparingDouble(each -> each.distance(years, strike)));
        return quote.vol(quote.mid(), curve);
    }

    /** The tightest two-sided quote of each vanilla: its firm exit price. */
    public Map<Product.Vanilla, Quote> firmQuotes() {
        return tightest(quotes.stream().filter(Quote::twoSided));
    }

    static Map<Product.Vanilla, Quote> tightest(Stream<Quote> quotes) {
        return quotes.collect(Collectors.toMap(
                quote -> new Product.Vanilla(quote.type(), quote.strike(), quote.years()),
                quote -> quote,
                BinaryOperator.minBy(Comparator.comparingDouble(Quote::spread).thenComparing(Quote::series)),
                LinkedHashMap::new));
    }

    public static Map<Rejection.Reason, Long> countByReason(List<Rejection> rejections) {
        return rejections.stream()
                .collect(Collectors.groupingBy(Rejection::reason, TreeMap::new, Collectors.counting()));
    }

    /** The reasons in brackets, after a space; nothing if there are none. */
    public static String counts(List<Rejection> rejections) {
        return rejections.isEmpty()
                ? ""
                : countByReason(rejections).entrySet().stream()
                        .map(entry -> entry.getValue() + " " + Names.of(entry.getKey()))
                        .collect(Collectors.joining(", ", " (set aside: ", ")"));
    }
}
