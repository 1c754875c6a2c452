package org.pruval.market.screen;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.CashSmile;
import org.pruval.market.Contradiction;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.MarketTerms;
import org.pruval.market.Quote;
import org.pruval.market.RawQuote;
import org.pruval.market.Rejection;

/** From a chain as read to a market: first whole contracts and expiries, then the forwards, then single quotes. */
public final class Screening {
    /** Shares of the priced quotes that are stale or allow arbitrage. A broken pair costs only one of its two. */
    private static final double MANY_BAD = 0.2;

    private static final double TOO_MANY_BAD = 0.4;

    private static final int FEWEST_OUT_OF_ORDER = 5;

    private final Findings findings;
    private final List<Rejection> rejections;
    private final Problems problems;

    private Screening(MarketTerms terms, Problems problems) {
        this.findings = new Findings(terms, problems);
        this.rejections = findings.rejections;
        this.problems = problems;
    }

    /** Empty if the chain cannot give a market; {@code problems} then says why. */
    public static Optional<Market> of(List<RawQuote> raw, MarketTerms terms, BenchmarkRule rule, Problems problems) {
        return new Screening(terms, problems.afresh()).market(raw, rule);
    }

    private Optional<Market> market(List<RawQuote> raw, BenchmarkRule rule) {
        List<RawQuote> readable = QuoteScreen.readable(raw, findings);
        if (readable.isEmpty()) {
            problems.error(
                    "no-quotes",
                    "none of the " + raw.size() + " quotes can be used" + Market.counts(rejections)
                            + ". Check the valuation date, and that the file has prices.");
            return Optional.empty();
        }
        List<Quote> priced =
                readable.stream().flatMap(quote -> quote.priced().stream()).toList();
        List<RawQuote> vols =
                readable.stream().filter(quote -> quote.priced().isEmpty()).toList();
        NavigableMap<Double, Parity> asRead = Parity.byExpiry(priced);
        EarlyExercise.Converted american =
                EarlyExercise.of(priced, asRead, findings).orElse(null);
        List<Quote> european = american == null ? priced : american.quotes();
        NavigableMap<Double, Parity> unscreened = american == null ? asRead : Parity.byExpiry(european);
        PremiumUnit.check(european, unscreened, findings);
        if (problems.failed()) {
            return Optional.empty();
        }
        if (american != null) {
            findings.guess(american.dividends());
        }
        Curve discounts = american != null && american.discounts() != null
                ? american.discounts()
                : screeningDiscounts(unscreened);
        List<Quote> quotes = QuoteScreen.distinct(ForwardScreen.apply(european, discounts, findings), rejections);
        NavigableMap<Double, Parity> parity = quotes.size() == priced.size() ? unscreened : Parity.byExpiry(quotes);
        ImpliedRates rates = american == null
                ? new ImpliedRates(parity)
                : american.rates() != null ? new ImpliedRates(american.rates()) : new ImpliedRates(new TreeMap<>());
        List<Double> expiries = Stream.concat(
                        quotes.stream().map(Quote::years), vols.stream().map(RawQuote::years))
                .toList();
        Forwards forwards = Forwards.of(expiries, parity, rates, findings).orElse(null);
        if (forwards == null) {
            return Optional.empty();
        }
        Curve curve = forwards.curve();
        List<Quote> all = Stream.concat(quotes.stream(), vols.stream().map(quote -> quote.priced(curve)))
                .toList();
        List<Quote> usable = withoutArbitrage(QuoteScreen.distinct(all, rejections), curve, parity);
        rejections.sort(Comparator.comparingInt(Rejection::row).thenComparing(Rejection::type));

        return withBenchmark(usable, forwards, rule, american == null ? null : asQuoted(usable, priced));
    }

    /** The usable quotes as the file has them. Those that were set aside get their own prices back too. */
    private List<Quote> asQuoted(List<Quote> usable, List<Quote> original) {
        Map<List<Object>, Quote> byRow = new HashMap<>();
        original.forEach(quote -> byRow.put(List.of(quote.row(), quote.type()), quote));
        rejections.replaceAll(each -> Optional.ofNullable(byRow.get(List.of(each.row(), each.type())))
                .map(quote -> quote.reject(
                        each.reason(),
                        each.detail() + (each.reason() == Rejection.Reason.DUPLICATE ? "" : ", as a European option")))
                .orElse(each));
        return usable.stream()
                .flatMap(quote -> Stream.ofNullable(byRow.get(List.of(quote.row(), quote.type()))))
                .toList();
    }

    /** Quotes are held against each other first, so that a wrong rate in the run file is not blamed on them. */
    private Curve screeningDiscounts(NavigableMap<Double, Parity> parity) {
        ImpliedRates rates = new ImpliedRates(parity);
        return rates.discounts()
                .filter(own -> rates.areFirm())
                .or(() -> Optional.ofNullable(findings.terms.discounts()))
                .or(rates::discounts)
                .orElse(Curve.flat(1, 0, 0));
    }

    private Optional<Market> withBenchmark(
            List<Quote> usable, Forwards forwards, BenchmarkRule rule, @Nullable List<Quote> american) {
        Curve curve = CashSmile.fitted(forwards.curve(), findings.terms.dividends(), usable);
        List<Quote> benchmark = rule.select(usable, curve);
        if (benchmark.isEmpty()) {
            problems.error(
                    "no-benchmark",
                    "no usable quote has moneyness in " + rule.moneyness() + " and years in " + rule.years()
                            + Market.counts(rejections)
                            + ". Widen modelRisk.benchmark, or check the spot and the valuation date.");
            return Optional.empty();
        }
        expiriesOutOfOrder(usable, benchmark, curve);
        double longest = benchmark.get(benchmark.size() - 1).years();
        // The models carry a fault in the quotes that they are fitted to into every value.
        findings.contradictions.replaceAll(each ->
                !each.spotOnly() && each.beyondYears() < longest ? Contradiction.ofOptions(each.reason()) : each);
        return Optional.of(new Market(
                curve,
                usable,
                rejections,
                benchmark,
                findings.contradictions,
                forwards.carryKnownTo(),
                american,
                findings.guessedDividends));
    }

    private List<Quote> withoutArbitrage(List<Quote> quotes, Curve curve, NavigableMap<Double, Parity> parity) {
        List<Quote> usable = ArbitrageScreen.apply(quotes, curve, parity, rejections);
        int bad = quotes.size() - usable.size();
        String message = Text.format(
                "%,d of %,d priced quotes are stale or allow arbitrage. Check the chain, its premiums' unit, and any spot, rate or dividend yield given",
                bad, quotes.size());
        if (bad > MANY_BAD * quotes.size()) {
            problems.warning("many-bad-quotes", message + ".");
        }
        if (bad > TOO_MANY_BAD * quotes.size() && bad >= FEWEST_OUT_OF_ORDER) {
            findings.contradictions.add(Contradiction.ofOptions(message));
        }
        return usable;
    }

    /** If most of an expiry is dearer than the next allows, nothing tells which of the two is wrong. */
    private void expiriesOutOfOrder(List<Quote> usable, List<Quote> benchmark, Curve curve) {
        NavigableMap<Double, Long> outOfTheMoney = usable.stream()
                .filter(quote -> quote.type().payoff(curve.forward(quote.years()), quote.strike()) == 0)
                .collect(Collectors.groupingBy(Quote::years, TreeMap::new, Collectors.counting()));
        rejections.stream()
                .filter(rejection -> rejection.reason() == Rejection.Reason.CALENDAR_ARBITRAGE)
                .collect(Collectors.groupingBy(Rejection::years, TreeMap::new, Collectors.counting()))
                .forEach((years, count) -> {
                    if (count < Math.max(FEWEST_OUT_OF_ORDER, outOfTheMoney.getOrDefault(years, 0L))) {
                        return;
                    }
                    double next = requireNonNullElse(outOfTheMoney.higherKey(years), years);
                    String message = "most options of the expiry " + findings.terms.date(years)
                            + " are dearer than those of " + findings.terms.date(next)
                            + " allow, so one of the two is stale or misdated. Correct or remove it";
                    problems.warning("stale-expiry", message + ".");
                    if (benchmark.stream().anyMatch(quote -> quote.years() == years || quote.years() == next)) {
                        findings.contradictions.add(Contradiction.ofOptions(message));
                    }
                });
    }
}
