package org.pruval.market.screen;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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

    /** American parity must leave less than this share of European parity's loss, which must be above the second for each pair. */
    private static final double BETTER = 0.6, TELLING = 0.1;

    private final List<Quote> quotes;
    private final Findings findings;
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
        this.findings = findings;
        this.spot = spot;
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
        if (spot == null) {
            return Optional.empty();
        }
        EarlyExercise exercise = new EarlyExercise(quotes, pairs, spot, findings);
        return exercise.isAmerican() ? Optional.of(exercise.convert()) : Optional.empty();
    }

    private boolean isAmerican() {
        boolean european = offeredBelowExercise();
        if (terms.exercise() == Exercise.AMERICAN) {
            if (european) {
                findings.problems.warning(
                        "exercise-style",
                        "the options are taken as American, but many are offered below their exercise value, as only European ones can be. Check exerciseStyle and the spot.");
            }
            chain = chain.orWithGuessedDividends();
            return true;
        }
        if (european || !fitsBetter()) {
            return false;
        }
        if (terms.exercise() == Exercise.EUROPEAN) {
            findings.problems.warning(
                    "exercise-style",
                    "the options are taken as European, but put-call parity bends as it does for American ones. Check exerciseStyle.");
            return false;
        }
        findings.problems.warning(
                "american",
                "the options look American, so their premium for early exercise is taken out before the models are fitted. Give exerciseStyle: american to confirm that.");
        return true;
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

    private boolean fitsBetter() {
        double european = chain.telling.stream()
                .mapToDouble(strip -> strip.fit(false).cost())
                .sum();
        if (european
                <= TELLING
                        * chain.telling.stream()
                                .mapToInt(strip -> strip.pairs.size())
                                .sum()) {
            return false;
        }
        chain = chain.orWithGuessedDividends();
        return chain.cost() < BETTER * european;
    }

    /** A given rate that the chain contradicts is not used here, so that it is not blamed on the quotes. */
    private Converted convert() {
        AmericanRates own = chain.rates().orElse(null);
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
