package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.market.Quote;

/**
 * The quotes of one contract at one expiry, and the forward that those nearest the money imply.
 *
 * @param noise of the forward's logarithm, from the spreads
 */
record Strip(double years, String series, double forward, double noise, List<Parity.Pair> pairs, List<Quote> quotes) {
    static final int FEWEST_PAIRS = 3;

    /** A forward this far away, in log, is another deliverable's, however few strikes it has around it. */
    private static final double FOREIGN = 0.15;

    /** Pairs whose forwards are further apart than this, in log, are not of one contract. */
    private static final double APART = 0.02;

    private static final int NEAREST = 5;

    /** The share by which parity's slope may miss the discount factor: at once, and for each year. Early exercise needs that much. */
    private static final double SLOPE_MISS = 0.03;

    private static final double SLOPE_MISS_A_YEAR = 0.06;

    /**
     * One series' quotes of one expiry, divided among the contracts that their pairs show. Strikes from before a split,
     * for one, keep the series' name. A quote in no such pair goes with the nearest strike that is.
     */
    static List<Strip> of(List<Quote> quotes, double discount) {
        List<Strip> clusters = clusters(Parity.pairsOf(quotes), discount).stream()
                .map(pairs -> of(pairs, List.of(), discount))
                .toList();
        if (clusters.isEmpty()) {
            return clusters;
        }
        Strip largest = Collections.max(clusters, Comparator.comparingInt(strip -> strip.pairs.size()));
        List<Strip> contracts = Stream.concat(
                        Stream.of(largest),
                        clusters.stream().filter(strip -> strip.standsApartFrom(largest) && !strip.isBent(discount)))
                .toList();
        Map<Quote, Integer> owners = new HashMap<>();
        NavigableMap<Double, Integer> byStrike = new TreeMap<>();
        for (int i = 0; i < contracts.size(); i++) {
            for (Parity.Pair pair : contracts.get(i).pairs) {
                owners.put(pair.call(), i);
                owners.put(pair.put(), i);
                byStrike.putIfAbsent(pair.strike(), i);
            }
        }
        Map<Integer, List<Quote>> owned = quotes.stream()
                .collect(Collectors.groupingBy(
                        quote -> owners.computeIfAbsent(quote, other -> nearest(byStrike, other.strike()))));
        return IntStream.range(0, contracts.size())
                .mapToObj(i -> of(contracts.get(i).pairs, owned.getOrDefault(i, List.of()), discount))
                .toList();
    }

    private static Strip of(List<Parity.Pair> pairs, List<Quote> quotes, double discount) {
        List<Parity.Pair> nearest = pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.difference())))
                .limit(NEAREST)
                .toList();
        double forward = Robust.median(nearest, pair -> pair.forward(discount));
        Quote any = pairs.get(0).call();
        return new Strip(
                any.years(),
                any.series(),
                forward,
                Robust.median(nearest, Parity.Pair::room) / forward / Math.sqrt(nearest.size()),
                pairs.stream()
                        .sorted(Comparator.comparingDouble(Parity.Pair::strike))
                        .toList(),
                quotes);
    }

    private static List<List<Parity.Pair>> clusters(List<Parity.Pair> pairs, double discount) {
        List<List<Parity.Pair>> clusters = new ArrayList<>();
        Parity.Pair last = null;
        for (Parity.Pair pair : pairs.stream()
                .filter(each -> each.forward(discount) > 0)
                .sorted(Comparator.comparingDouble(each -> each.forward(discount)))
                .toList()) {
            if (last == null
                    || FastMath.log(pair.forward(discount) / last.forward(discount))
                            > APART + Math.min(pair.room(), last.room()) / pair.forward(discount)) {
                clusters.add(new ArrayList<>());
            }
            clusters.get(clusters.size() - 1).add(pair);
            last = pair;
        }
        return clusters;
    }

    /** Stale or American quotes deep in the money cluster too, but have no strikes on both sides of their forward. */
    private boolean standsApartFrom(Strip largest) {
        double distance = Math.abs(FastMath.log(forward / largest.forward));
        return pairs.size() >= FEWEST_PAIRS
                && distance > 0
                && (distance > FOREIGN
                        || (pairs.get(0).strike() <= forward
                                && forward <= pairs.get(pairs.size() - 1).strike()));
    }

    private static int nearest(NavigableMap<Double, Integer> byStrike, double strike) {
        return Stream.of(byStrike.floorEntry(strike), byStrike.ceilingEntry(strike))
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(entry -> Math.abs(FastMath.log(entry.getKey() / strike))))
                .orElseThrow()
                .getValue();
    }

    /** Whether the slope of call less put misses this discount factor, beyond the spreads' noise. */
    boolean isBent(double discount) {
        int half = pairs.size() / 2;
        double[] misses = IntStream.range(half, pairs.size() < NEAREST ? 0 : pairs.size())
                .filter(i -> pairs.get(i).strike() > pairs.get(i - half).strike())
                .mapToDouble(i -> {
                    Parity.Pair low = pairs.get(i - half);
                    Parity.Pair high = pairs.get(i);
                    return (Math.abs(high.forward(discount) - low.forward(discount))
                                    - (low.room() + high.room()) / discount)
                            / (high.strike() - low.strike());
                })
                .toArray();
        return misses.length > 0 && StatUtils.percentile(misses, 50) > SLOPE_MISS + SLOPE_MISS_A_YEAR * years;
    }
}
