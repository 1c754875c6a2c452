package org.pruval.market.screen;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.market.MarketTerms;
import org.pruval.market.Quote;
import org.pruval.market.exercise.Premiums;

/** A chain's call-put pairs, read as American under one schedule of cash dividends. */
final class AmericanChain {
    /** In years: shorter expiries show neither the style nor a rate. Where all are shorter, the longest is taken. */
    static final double SHORTEST = 0.2;

    /** The rates are read from so many expiries. */
    private static final int MOST_STRIPS = 12;

    /** The fall in the forwards speaks for a guess, so it is taken unless it leaves this many times a smooth yield's loss. */
    private static final double WORSE = 1.25;

    /** A guess whose dates the forwards do not show must leave less than this share of it. */
    private static final double BETTER = 0.6;

    /** Parity hardly tells how often they are paid. The most frequent guess is taken that leaves at most this times the least loss. */
    private static final double AS_GOOD = 2;

    /** Those that show the style and the rates. */
    final List<AmericanStrip> telling;

    private final List<List<Parity.Pair>> pairs;
    final MarketTerms terms;
    private final double spot;
    private final List<AmericanStrip> strips;
    private @Nullable List<AmericanStrip.Fit> fits;

    /** @param pairs by rising expiry, and by series */
    AmericanChain(List<List<Parity.Pair>> pairs, MarketTerms terms, double spot) {
        this.pairs = pairs;
        this.terms = terms;
        this.spot = spot;
        strips =
                pairs.stream().map(each -> new AmericanStrip(each, terms, spot)).toList();
        List<AmericanStrip> full = strips.stream()
                .filter(strip -> strip.pairs.size() >= AmericanStrip.FEWEST_PAIRS)
                .toList();
        telling = BenchmarkRule.evenly(
                full.stream()
                        .filter(strip -> strip.years >= Math.min(SHORTEST, full.get(full.size() - 1).years))
                        .toList(),
                MOST_STRIPS);
    }

    private List<AmericanStrip.Fit> fits() {
        if (fits == null) {
            fits = Parallel.map(telling.size(), i -> telling.get(i).fit(true));
        }
        return fits;
    }

    /** How badly parity holds. */
    double cost() {
        return fits().stream().mapToDouble(AmericanStrip.Fit::cost).sum();
    }

    /** The median yield of these fits to the telling strips, beside its cash dividends. */
    double medianYield(List<AmericanStrip.Fit> some) {
        return Robust.median(
                IntStream.range(0, some.size()).boxed().toList(),
                i -> -some.get(i).level() / telling.get(i).years);
    }

    double medianYield() {
        return medianYield(fits());
    }

    /** How far the rate may be off if the dividends' dates are not known: about half of one guessed dividend, or of a smooth yield. */
    double rateDoubt() {
        return terms.dividends().isEmpty()
                ? Math.abs(medianYield()) / 2
                : terms.dividends().get(0).amount() / spot / 2;
    }

    Optional<AmericanRates> rates() {
        return AmericanRates.of(telling, fits());
    }

    /** Itself, unless it has no dividends and its forwards show some. */
    AmericanChain orWithGuessedDividends() {
        Optional<AmericanRates> own = terms.dividends().isEmpty() ? rates() : Optional.empty();
        if (own.isEmpty()) {
            return this;
        }
        Curve discounts = requireNonNullElse(terms.discounts(), own.get().discounts());
        NavigableMap<Double, Double> prepaid = new TreeMap<>(Map.of(0.0, spot));
        List<Double> levels = levels(discounts);
        for (int i = 0; i < strips.size(); i++) {
            prepaid.put(strips.get(i).years, spot * FastMath.exp(levels.get(i)));
        }
        List<AmericanChain> dated = paying(GuessedDividends.dated(prepaid));
        double least = dated.stream().mapToDouble(AmericanChain::cost).min().orElse(0);
        return dated.stream()
                .filter(guessed -> guessed.cost() < Math.min(WORSE * cost(), AS_GOOD * least + 1))
                .findFirst()
                .or(() -> paying(GuessedDividends.undated(prepaid)).stream()
                        .filter(guessed -> guessed.cost() < BETTER * cost())
                        .min(Comparator.comparingDouble(AmericanChain::cost)))
                .orElse(this);
    }

    private List<AmericanChain> paying(List<List<Dividend>> guesses) {
        return guesses.stream()
                .map(guess -> new AmericanChain(pairs, terms.paying(guess), spot))
                .toList();
    }

    private List<Double> levels(Curve discounts) {
        return Parallel.map(strips.size(), i -> strips.get(i).level(discounts));
    }

    /** Any of its quotes, each at its own expiry's forward. An expiry with no pairs takes that of the others, or of the given yield. */
    List<Quote> european(List<Quote> quotes, Curve discounts) {
        List<Double> fitted = levels(discounts);
        Map<List<Object>, Double> levels = new HashMap<>();
        NavigableMap<Double, Curve.Point> prepaid = new TreeMap<>();
        for (int i = 0; i < strips.size(); i++) {
            double years = strips.get(i).years;
            levels.put(List.of(years, pairs.get(i).get(0).call().series()), fitted.get(i));
            prepaid.put(years, new Curve.Point(years, FastMath.exp(fitted.get(i)), 1));
        }
        Curve unpaired = prepaid.isEmpty()
                ? Curve.flat(1, 0, requireNonNullElse(terms.dividendYield(), 0.0))
                : new Curve(1, List.copyOf(prepaid.values()));
        return Premiums.removed(
                quotes,
                quote -> AmericanStrip.curve(
                        levels.getOrDefault(
                                List.of(quote.years(), quote.series()), FastMath.log(unpaired.forward(quote.years()))),
                        quote.years(),
                        discounts,
                        spot,
                        terms));
    }
}
