package org.pruval.market.exercise;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.Quote;

/**
 * Takes the premium for early exercise out of one expiry's American quotes. It is that of Black-Scholes, at the volatility that the
 * strike's option out of the money, against the spot, implies as an American one: deep in the money, a price is its exercise value at any volatility.
 */
public final class Premiums {
    private static final int NODES = 160, STEPS = 30;
    private static final int MOST_ROUNDS = 8;

    /** Of the price: a premium that changes by less is found. */
    private static final double SETTLED = 2e-4;

    private final Curve curve;
    private final double years;
    private final double forward;
    private final double discount;
    private final Lattice lattice;

    /** The types whose early exercise can pay. */
    private final List<OptionType> exercised;

    private final Optional<CashSmile> cash;

    private Premiums(Curve curve, double years) {
        this.curve = curve;
        this.years = years;
        forward = curve.forward(years);
        discount = curve.discount(years);
        lattice = Lattice.of(curve, years, NODES, STEPS);
        exercised = Arrays.stream(OptionType.values())
                .filter(type -> Lattice.mayPay(type, years, curve))
                .toList();
        cash = CashSmile.of(curve, years);
    }

    /** By quote. They share one expiry. */
    public static double[] of(List<Quote> quotes, Curve curve) {
        return new Premiums(curve, quotes.get(0).years()).of(quotes);
    }

    /** The same quotes, of any expiries, as European ones. */
    public static List<Quote> removed(List<Quote> quotes, Function<Quote, Curve> curves) {
        List<List<Quote>> strips = List.copyOf(quotes.stream()
                .collect(Collectors.groupingBy(
                        quote -> List.of(quote.years(), quote.series()), LinkedHashMap::new, Collectors.toList()))
                .values());
        List<double[]> premiums = Parallel.map(
                strips.size(), i -> of(strips.get(i), curves.apply(strips.get(i).get(0))));
        Map<Quote, Double> byQuote = new HashMap<>();
        for (int i = 0; i < strips.size(); i++) {
            for (int j = 0; j < strips.get(i).size(); j++) {
                byQuote.put(strips.get(i).get(j), premiums.get(i)[j]);
            }
        }
        return quotes.stream()
                .map(quote -> quote.lessPremium(requireNonNull(byQuote.get(quote))))
                .toList();
    }

    private record Implied(double volatility, double premium) {}

    private double[] of(List<Quote> quotes) {
        double[] premiums = new double[quotes.size()];
        Arrays.fill(premiums, Double.NaN);
        NavigableMap<Double, Double> smile = new TreeMap<>();
        for (int i = 0; i < premiums.length; i++) {
            Quote quote = quotes.get(i);
            Implied own = quote.type().payoff(curve.spot(), quote.strike()) == 0 ? implied(quote) : null;
            if (own != null) {
                smile.put(quote.strike(), own.volatility());
                premiums[i] = own.premium();
            }
        }
        boolean[] sides = {smile.floorKey(curve.spot()) != null, smile.ceilingKey(curve.spot()) != null};
        for (int i = 0; i < premiums.length; i++) {
            Quote quote = quotes.get(i);
            if (Double.isNaN(premiums[i])) {
                // A chain of one type has only the option's own price to go by.
                Implied own = sides[quote.strike() < curve.spot() ? 0 : 1] ? null : implied(quote);
                premiums[i] = own != null ? own.premium() : premium(quote, at(smile, quote.strike()));
            }
        }
        return premiums;
    }

    /** Linear between the strikes, and flat beyond them. */
    private static double at(NavigableMap<Double, Double> smile, double strike) {
        Map.Entry<Double, Double> below = smile.floorEntry(strike);
        Map.Entry<Double, Double> above = smile.higherEntry(strike);
        if (below == null || above == null) {
            return below != null ? below.getValue() : above != null ? above.getValue() : CashSmile.USUAL_VOLATILITY;
        }
        return below.getValue()
                + (above.getValue() - below.getValue()) * (strike - below.getKey()) / (above.getKey() - below.getKey());
    }

    private double premium(Quote quote, double volatility) {
        return exercised.contains(quote.type())
                ? lattice.prices(quote.type(), quote.strike(), volatility).premium()
                : 0;
    }

    /** By the secant method on the premium. Null if no volatility gives the price. */
    private @Nullable Implied implied(Quote quote) {
        double ratio =
                cash.map(smile -> smile.at(quote.strike() / forward).ratio()).orElse(1.0);
        double most = quote.mid() - discount * quote.type().payoff(forward, quote.strike());
        if (most <= 0 || quote.mid() <= quote.type().payoff(curve.spot(), quote.strike())) {
            return null;
        }
        double premium = 0;
        double step = 0;
        double lastMiss = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double deviation =
                    Black.deviation(quote.type(), forward, quote.strike(), (quote.mid() - premium) / discount, 0);
            if (!(deviation > 0 && deviation < 5)) {
                return null;
            }
            double volatility = deviation / ratio / Math.sqrt(years);
            double miss = premium(quote, volatility) - premium;
            if (Math.abs(miss) < SETTLED * most) {
                return new Implied(volatility, premium + miss);
            }
            step = Math.min(
                    round == 0 || miss == lastMiss ? miss : step * miss / (lastMiss - miss), 0.9 * (most - premium));
            premium += step;
            lastMiss = miss;
        }
        return null;
    }
}
