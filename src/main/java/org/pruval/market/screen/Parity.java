package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.OptionType;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.Quote;

/** Put-call parity at one expiry: call - put = D (F - K), a straight line in the strike. */
final class Parity {
    /** Lines are tried through at most this many pairs, evenly spread. */
    private static final int CANDIDATES = 40;

    /** A call and a put of one series and strike. */
    record Pair(Quote call, Quote put) {
        double strike() {
            return call.strike();
        }

        double difference() {
            return call.mid() - put.mid();
        }

        /** How far the difference can be off before the pair can be traded against the line. */
        double room() {
            return (call.high() - call.low() + put.high() - put.low()) / 2;
        }

        /** The forward that it implies at this discount factor. */
        double forward(double discount) {
            return strike() + difference() / discount;
        }
    }

    /**
     * @param prepaid D F
     * @param discountError the standard error of D; zero where D was given
     */
    record Line(double prepaid, double discount, double discountError) {
        /** In units of the pair's room: beyond 1 the pair contradicts the line. */
        double miss(Pair pair) {
            return Math.abs(pair.difference() - prepaid + discount * pair.strike()) / pair.room();
        }
    }

    private final List<Pair> pairs;
    private final @Nullable Line free;

    private Parity(List<Pair> pairs) {
        this.pairs = pairs;
        this.free = consensus(null);
    }

    static NavigableMap<Double, Parity> byExpiry(List<Quote> quotes) {
        NavigableMap<Double, Parity> byExpiry = new TreeMap<>();
        pairsOf(quotes).stream()
                .collect(Collectors.groupingBy(pair -> pair.call().years()))
                .forEach((years, list) -> byExpiry.put(years, new Parity(list)));
        return byExpiry;
    }

    /** By rising strike. Where an option is listed twice, the second call goes with the second put. */
    static List<Pair> pairsOf(List<Quote> quotes) {
        record Key(double years, String series, double strike) {}
        Function<Quote, Key> key = quote -> new Key(quote.years(), quote.series(), quote.strike());
        Map<Key, List<Quote>> puts = quotes.stream()
                .filter(quote -> quote.type() == OptionType.PUT)
                .collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayList::new)));
        List<Pair> pairs = new ArrayList<>();
        quotes.stream()
                .filter(quote -> quote.type() == OptionType.CALL)
                .sorted(Comparator.comparingDouble(Quote::strike).thenComparing(Quote::series))
                .forEachOrdered(call -> {
                    List<Quote> waiting = puts.get(key.apply(call));
                    if (waiting != null && !waiting.isEmpty()) {
                        pairs.add(new Pair(call, waiting.remove(0)));
                    }
                });
        return pairs;
    }

    /** By rising strike. */
    List<Pair> pairs() {
        return pairs;
    }

    /** How far a typical pair leaves the forward open. */
    double room() {
        return Robust.median(pairs, Pair::room);
    }

    /** The chain's own line; empty if too few pairs agree on one. */
    Optional<Line> line() {
        return Optional.ofNullable(free);
    }

    /** D F at this discount factor. If the pairs' slope is too far from it for any line, F is that of their own. */
    Optional<Double> prepaidAt(double discount) {
        return Optional.ofNullable(consensus(discount))
                .map(Line::prepaid)
                .or(() -> line().map(own -> discount * own.prepaid() / own.discount()));
    }

    /** The line that the most pairs agree with, refitted to those pairs: stale ones have no pull on it. */
    private @Nullable Line consensus(@Nullable Double discount) {
        List<Pair> sample = BenchmarkRule.evenly(pairs, CANDIDATES);
        List<Line> candidates = new ArrayList<>();
        for (Pair a : sample) {
            if (discount != null) {
                candidates.add(new Line(a.difference() + discount * a.strike(), discount, 0));
                continue;
            }
            for (Pair b : sample) {
                double slope = (a.difference() - b.difference()) / (b.strike() - a.strike());
                if (b.strike() > a.strike() && slope > 0) {
                    candidates.add(new Line(a.difference() + slope * a.strike(), slope, 0));
                }
            }
        }
        Line line = null;
        double least = Double.POSITIVE_INFINITY;
        for (Line candidate : candidates) {
            double cost = 0;
            for (Pair pair : pairs) {
                double miss = Math.min(1, candidate.miss(pair));
                cost += miss * miss;
            }
            if (cost < least) {
                least = cost;
                line = candidate;
            }
        }
        for (int pass = 0; pass < 2 && line != null; pass++) {
            Line last = line;
            List<Pair> agreeing =
                    pairs.stream().filter(pair -> last.miss(pair) <= 1).toList();
            line = 3 * agreeing.size() < pairs.size() ? null : regress(agreeing, discount);
        }
        return line;
    }

    /** Least squares with weights 1 / room^2. */
    private static @Nullable Line regress(List<Pair> pairs, @Nullable Double given) {
        double total = weightedSum(pairs, pair -> 1);
        double strike = weightedSum(pairs, Pair::strike) / total;
        double difference = weightedSum(pairs, Pair::difference) / total;
        double scatter = weightedSum(pairs, pair -> (pair.strike() - strike) * (pair.strike() - strike));
        double discount = given != null
                ? given
                : weightedSum(pairs, pair -> (strike - pair.strike()) * (pair.difference() - difference)) / scatter;
        Line line = new Line(difference + discount * strike, discount, 0);
        if (!(discount > 0 && line.prepaid() > 0 && Double.isFinite(discount))) {
            return null;
        }
        // With few pairs the residuals say little, so take an error that is uniform over the room.
        double variance = pairs.size() < 5
                ? 1.0 / 3
                : pairs.stream()
                                .mapToDouble(pair -> line.miss(pair) * line.miss(pair))
                                .sum()
                        / (pairs.size() - 2);
        return given != null ? line : new Line(line.prepaid(), discount, Math.sqrt(variance / scatter));
    }

    private static double weightedSum(List<Pair> pairs, ToDoubleFunction<Pair> value) {
        return pairs.stream()
                .mapToDouble(pair -> value.applyAsDouble(pair) / (pair.room() * pair.room()))
                .sum();
    }
}
