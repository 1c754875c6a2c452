package org.pruval.market;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.contract.ListedOption;
import org.pruval.contract.Product;

/**
 * An underlying's screened chain.
 *
 * @param quotes every quote that passed the screens, as a European option
 * @param benchmark those that the models are fitted to
 * @param carryKnownTo null unless the chain cannot show the dividends beyond these years
 * @param american the same quotes as they stand; null if they are European
 * @param guessedDividends the curve's cash dividends are a guess from the quotes
 */
public record Market(
        Curve curve,
        List<Quote> quotes,
        List<Rejection> rejections,
        List<Quote> benchmark,
        List<Contradiction> contradictions,
        @Nullable Double carryKnownTo,
        @Nullable List<Quote> american,
        boolean guessedDividends) {
    private static final double WEEK = 7 / 365.0;

    /** Of European quotes. */
    public Market(
            Curve curve,
            List<Quote> quotes,
            List<Rejection> rejections,
            List<Quote> benchmark,
            List<Contradiction> contradictions,
            @Nullable Double carryKnownTo) {
        this(curve, quotes, rejections, benchmark, contradictions, carryKnownTo, null, false);
    }

    /** The first release stored no contradictions. */
    public Market {
        contradictions = requireNonNullElse(contradictions, List.of());
    }

    /** Why the product can have no value in this market. */
    public Optional<String> contradiction(Product product) {
        return contradictions.stream()
                .filter(each -> each.affects(product))
                .map(Contradiction::reason)
                .findFirst();
    }

    /** Of its usable quotes. */
    public double lastExpiry() {
        return quotes.stream().mapToDouble(Quote::years).max().orElse(0);
    }

    /** By more than a week. */
    public boolean endsBefore(double years) {
        return years > lastExpiry() + WEEK;
    }

    public boolean carryUnknownAt(double years) {
        return carryKnownTo != null && years > carryKnownTo + WEEK;
    }

    /** The implied volatility of the nearest quote that is out of the money, or else of any. */
    public double volatility(double years, double strike) {
        Quote quote = Collections.min(
                quotes,
                Comparator.comparing((Quote each) -> each.type().payoff(curve.forward(each.years()), each.strike()) > 0)
                        .thenComparingDouble(each -> each.distance(years, strike)));
        return quote.vol(quote.mid(), curve);
    }

    /** The tightest two-sided quote of each American option: its firm exit price. */
    public Map<ListedOption, Quote> americanQuotes() {
        return tightest(Stream.ofNullable(american).flatMap(List::stream).filter(Quote::twoSided));
    }

    /** The same of each European one. If the chain is American, only their spreads can be traded on. */
    public Map<ListedOption, Quote> firmQuotes() {
        return tightest(quotes.stream().filter(Quote::twoSided));
    }

    static Map<ListedOption, Quote> tightest(Stream<Quote> quotes) {
        return quotes.collect(Collectors.toMap(
                Quote::option,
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
