package org.pruval.market.screen;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.market.Curve;
import org.pruval.market.MarketTerms;

/**
 * The heaviest set of strips whose forwards can all be true together. A prepaid forward D F cannot rise with time, beyond
 * the chain's own trend, and falls by the dividends; a sudden fall counts against the strip that shows it.
 */
final class CarryPath {
    /** In log: what morning and evening settlement, or quotes taken seconds apart, can differ by. */
    private static final double TOLERANCE = 0.002;

    /** A year, around the trend. */
    private static final double BAND = 0.005;

    /** A fall of this size, in log, takes away one strip's weight: a larger dividend needs more expiries to bear it out. */
    private static final double DIVIDEND = 0.06;

    private static final double LARGEST_DIVIDEND = 0.3;

    /** Of a strip's: the spot decides between strips, but does not outweigh one that agrees with the rest. */
    private static final double SPOT_WEIGHT = 0.9;

    /** A smaller fall is an ordinary dividend. */
    static final double NOTED_FALL = 0.01;

    /**
     * @param strip null for the spot
     * @param paid what the given dividends take off its log. They excuse a fall, but a chain need not bear them out.
     */
    private record Node(@Nullable Strip strip, double years, double log, double paid, double noise, double weight) {}

    /** Each with its fall since the one before, beyond the trend. */
    final IdentityHashMap<Strip, Double> kept = new IdentityHashMap<>();

    final boolean fromSpot;
    private final Curve discounts;
    private final double usualRate;
    private final double rise;
    private final double fall;

    CarryPath(List<Strip> strips, Curve discounts, MarketTerms terms) {
        this.discounts = discounts;
        usualRate = Robust.median(strips, strip -> discounts.rate(strip.years()));
        Double spot = terms.spot();
        List<Node> nodes = new ArrayList<>(strips.stream()
                .sorted(Comparator.comparingDouble(Strip::years)
                        .thenComparing(Strip::series)
                        .thenComparingDouble(Strip::forward))
                .map(strip -> node(strip, discounts, terms))
                .toList());
        double heaviest = nodes.stream().mapToDouble(Node::weight).max().orElseThrow();
        double[] trends = trends(
                nodes.stream().filter(node -> node.weight() > heaviest / 10).toList(), spot);
        rise = StatUtils.max(trends) + BAND;
        fall = StatUtils.min(trends) - BAND;
        if (spot != null) {
            nodes.add(0, new Node(null, 0, FastMath.log(spot), 0, TOLERANCE, SPOT_WEIGHT * heaviest));
        }

        double[] best = nodes.stream().mapToDouble(Node::weight).toArray();
        int[] before = new int[best.length];
        Arrays.fill(before, -1);
        int end = best.length - 1;
        for (int to = 0; to < best.length; to++) {
            for (int from = 0; from < to; from++) {
                double score =
                        best[from] + nodes.get(to).weight() * (1 - drop(nodes.get(from), nodes.get(to)) / DIVIDEND);
                if (score > best[to]) {
                    best[to] = score;
                    before[to] = from;
                }
            }
        }
        // The spot by itself is no path.
        for (int i = spot == null ? 0 : 1; i < best.length; i++) {
            end = best[i] > best[end] ? i : end;
        }
        int at = end;
        for (; at >= 0 && nodes.get(at).strip() != null; at = before[at]) {
            boolean follows = before[at] >= 0 && nodes.get(before[at]).strip() != null;
            kept.put(nodes.get(at).strip(), follows ? drop(nodes.get(before[at]), nodes.get(at)) : 0);
        }
        fromSpot = at >= 0;
    }

    /** A contract on the spot's own level outweighs any number of others; then comes the one with the underlying's name. */
    private static Node node(Strip strip, Curve discounts, MarketTerms terms) {
        double log = FastMath.log(strip.forward() * discounts.discount(strip.years()));
        boolean near = terms.spot() != null && Math.abs(log - FastMath.log(terms.spot())) < 0.1 * (1 + strip.years());
        return new Node(
                strip,
                strip.years(),
                log,
                FastMath.log1p(terms.paid(strip.years(), discounts) / FastMath.exp(log)),
                strip.noise(),
                (near ? 100 : 1)
                        * (related(strip.series(), terms.underlying()) ? 1.5 : 1)
                        * (strip.pairs().size() < Strip.FEWEST_PAIRS ? 0.5 : 1));
    }

    /** Whether two roots are of one family, as SPX and SPXW are. */
    static boolean related(String a, String b) {
        String first = a.toUpperCase(Locale.ROOT).replace("^", "");
        String second = b.toUpperCase(Locale.ROOT).replace("^", "");
        return first.startsWith(second) || second.startsWith(first) || first.regionMatches(0, second, 0, 3);
    }

    /** No carry; the median carry from the spot; and the median between expiries. Of two middle values, the smaller in size. */
    private static double[] trends(List<Node> nodes, @Nullable Double spot) {
        List<Double> between = IntStream.range(1, nodes.size())
                .filter(i -> nodes.get(i).years() > nodes.get(i - 1).years())
                .mapToObj(i -> (nodes.get(i).log() - nodes.get(i - 1).log())
                        / (nodes.get(i).years() - nodes.get(i - 1).years()))
                .toList();
        List<Double> fromSpot = spot == null
                ? List.of()
                : nodes.stream()
                        .map(node -> (node.log() - FastMath.log(spot)) / node.years())
                        .toList();
        return Stream.of(List.of(0.0), fromSpot, between.size() > 1 || spot == null ? between : List.<Double>of())
                .filter(slopes -> !slopes.isEmpty())
                .map(slopes -> slopes.stream().sorted().toList())
                .mapToDouble(sorted -> {
                    double low = sorted.get((sorted.size() - 1) / 2);
                    double high = sorted.get(sorted.size() / 2);
                    return Math.max(-1, Math.min(ImpliedRates.HIGHEST, Math.max(low, Math.min(high, 0))));
                })
                .toArray();
    }

    /** The dividend that it takes to get from one to the other; infinite if none does. */
    private double drop(Node from, Node to) {
        double years = to.years() - from.years();
        // A step in the discount factors may be their own error, as it is with American options.
        double doubt = Math.abs(
                FastMath.log(discounts.discount(from.years()) / discounts.discount(to.years())) - usualRate * years);
        double room = TOLERANCE + from.noise() + to.noise() + doubt;
        double move = to.log() - from.log();
        double drop = Math.max(0, fall * years - room - move - (to.paid() - from.paid()));
        boolean family = from.strip() == null
                || related(from.strip().series(), requireNonNull(to.strip()).series());
        return move > rise * years + room || drop > (years == 0 ? 0 : family ? LARGEST_DIVIDEND : NOTED_FALL)
                ? Double.POSITIVE_INFINITY
                : drop;
    }
}
