package org.pruval.market.screen;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.Exercise;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.market.MarketTerms;
import org.pruval.market.Quote;

/** Tells whether a chain is American, and if so gives the European prices that its quotes stand for. */
final class EarlyExercise {
    /** The share of the options deep in the money that must be offered below their exercise value to show a European chain. */
    private static final double EUROPEAN_SHARE = 0.25;

    /** One style is shown if it leaves less than this share of the other's loss. */
    private static final double BETTER = 0.6;

    /** Losses for each pair: below the first parity is exact, and above the second it does not hold. */
    private static final double EXACT = 1e-4, BROKEN = 1.5;

    /** Read as European, an American chain has too low a rate, and so a yield below this, which few shares have. */
    private static final double ODD_YIELD = -0.005;

    /** The style matters if it would move more than this share of the quotes out of their spreads. */
    private static final double MOVED = 0.05;

    private enum Evidence {
        EUROPEAN,
        AMERICAN,
        NONE
    }

    private final List<Quote> quotes;
    private final Problems problems;
    private final MarketTerms terms;
    private final double spot;
    private AmericanChain chain;

    /**
     * @param rates the chain's own; null if it shows none
     * @param dividends as given or guessed
     */
    record Converted(
            List<Quote> quotes,
            @Nullable Curve discounts,
            @Nullable AmericanRates rates,
            List<Dividend> dividends) {}

    private EarlyExercise(List<Quote> quotes, List<List<Parity.Pair>> pairs, double spot, Findings findings) {
        this.quotes = quotes;
        this.spot = spot;
        problems = findings.problems;
        terms = findings.terms;
        chain = new AmericanChain(pairs, terms, spot);
    }

    /** Empty if the chain is European, or has no spot to exercise at. */
    static Optional<Converted> of(List<Quote> quotes, NavigableMap<Double, Parity> parity, Findings findings) {
        List<List<Parity.Pair>> pairs = parity.values().stream()
                .flatMap(expiry -> expiry.pairs().stream()
                        .collect(Collectors.groupingBy(pair -> pair.call().series(), TreeMap::new, Collectors.toList()))
                        .values()
                        .stream())
                .toList();
        Double spot = findings.terms.spot() != null
                ? findings.terms.spot()
                : parity.values().stream()
                        .flatMap(expiry -> expiry.line().stream())
                        .map(Parity.Line::prepaid)
                        .findFirst()
                        .orElse(null);
        return spot == null ? Optional.empty() : new EarlyExercise(quotes, pairs, spot, findings).read();
    }

    private Optional<Converted> read() {
        boolean belowExercise = offeredBelowExercise();
        if (terms.exercise() == Exercise.AMERICAN) {
            if (belowExercise) {
                problems.warning(
                        "exercise-style",
                        "the options are taken as American, but many are offered below their exercise value, as only European ones can be. Check exerciseStyle and the spot.");
            }
            chain = chain.orWithGuessedDividends();
            return Optional.of(convert());
        }
        Evidence evidence = belowExercise ? Evidence.EUROPEAN : byParity();
        if (evidence == Evidence.AMERICAN && terms.exercise() == null) {
            problems.warning(
                    "american",
                    "the options look American, so their premium for early exercise is taken out before the models are fitted. Give exerciseStyle: american to confirm that.");
            return Optional.of(convert());
        }
        if (evidence == Evidence.AMERICAN) {
            problems.warning(
                    "exercise-style",
                    "the options are taken as European, but put-call parity holds as it does for American ones. Check exerciseStyle.");
        } else if (evidence == Evidence.NONE && terms.exercise() == null && matters()) {
            problems.warning(
                    "exercise-style",
                    "the options are taken as European. Their prices do not show that, and if they are American the values are wrong. Give exerciseStyle: american or european.");
        }
        return Optional.empty();
    }

    private boolean offeredBelowExercise() {
        return Arrays.stream(OptionType.values()).anyMatch(type -> {
            List<Quote> deep = quotes.stream()
                    .filter(quote -> quote.type() == type
                            && quote.years() >= AmericanChain.SHORTEST
                            && type.payoff(spot, quote.strike()) > 0.2 * spot)
                    .toList();
            return deep.stream()
                            .filter(quote -> quote.high() < type.payoff(spot, quote.strike()) - 0.002 * spot)
                            .count()
                    > EUROPEAN_SHARE * deep.size();
        });
    }

    private Evidence byParity() {
        List<AmericanStrip> strips = chain.telling;
        if (strips.isEmpty()) {
            return Evidence.NONE;
        }
        int pairs = strips.stream().mapToInt(strip -> strip.pairs.size()).sum();
        List<AmericanStrip.Fit> fits =
                strips.stream().map(strip -> strip.fit(false)).toList();
        double european = fits.stream().mapToDouble(AmericanStrip.Fit::cost).sum() + EXACT * pairs;
        if (european < 2 * EXACT * pairs) {
            return Evidence.EUROPEAN;
        }
        chain = chain.orWithGuessedDividends();
        double american = chain.cost() + EXACT * pairs;
        if (european < BETTER * american || american > BROKEN * pairs) {
            return Evidence.EUROPEAN;
        }
        double yield = chain.medianYield(fits);
        return american < BETTER * european || (yield < ODD_YIELD && chain.medianYield() > yield / 2)
                ? Evidence.AMERICAN
                : Evidence.NONE;
    }

    private boolean matters() {
        List<Quote> converted = convert().quotes();
        return IntStream.range(0, quotes.size())
                        .filter(i -> converted.get(i).mid() < quotes.get(i).low())
                        .count()
                > MOVED * quotes.size();
    }

    /** A given rate that the chain contradicts is not used here, so that it is not blamed on the quotes. */
    private Converted convert() {
        AmericanRates own = chain.rates()
                .map(rates -> rates.doubted(terms.dividends().isEmpty() ? chain.rateDoubt() : 0))
                .orElse(null);
        Curve given = terms.discounts();
        Curve discounts =
                own == null || (given != null && !new ImpliedRates(own).contradicts(given)) ? given : own.discounts();
        return new Converted(
                discounts == null ? quotes : chain.european(quotes, discounts),
                discounts,
                own,
                chain.terms.dividends());
    }
}
