package org.pruval.market.screen;

import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** Looks for the mark of American options: call less put is a straight line in the strike only for European ones. */
final class EarlyExercise {
    private EarlyExercise() {}

    /** Whether most expiries of three months or more bend beyond their spreads, with no put offered below its exercise value. */
    static boolean seen(NavigableMap<Double, Parity> parity, double spot) {
        List<List<Parity.Pair>> expiries = parity.tailMap(0.25, true).values().stream()
                .map(Parity::pairs)
                .filter(pairs -> pairs.size() >= 9)
                .toList();
        List<Parity.Pair> deep = expiries.stream()
                .flatMap(List::stream)
                .filter(pair -> pair.strike() > 1.1 * spot)
                .toList();
        long below = deep.stream()
                .filter(pair -> pair.put().high() < pair.strike() - 1.002 * spot)
                .count();
        return 20 * below < deep.size()
                && 2 * expiries.stream().filter(EarlyExercise::bends).count() > expiries.size();
    }

    /** A put's right to exercise lowers the right end, and a call's raises the left: the median bend shows either. */
    private static boolean bends(List<Parity.Pair> pairs) {
        int third = pairs.size() / 3;
        return Math.abs(StatUtils.percentile(
                        IntStream.range(0, third)
                                .mapToDouble(i -> {
                                    Parity.Pair left = pairs.get(i);
                                    Parity.Pair middle = pairs.get(third + i);
                                    Parity.Pair right = pairs.get(pairs.size() - 1 - i);
                                    double share = (middle.strike() - left.strike()) / (right.strike() - left.strike());
                                    return right.strike() == left.strike()
                                            ? 0
                                            : (middle.difference()
                                                            - (1 - share) * left.difference()
                                                            - share * right.difference())
                                                    / middle.room();
                                })
                                .toArray(),
                        50))
                > 1;
    }
}
