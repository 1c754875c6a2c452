package org.pruval.market.screen;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.market.Curve;

/**
 * The dividend yield between a chain's first expiry and its last, which goes on beyond them. It is never more than
 * they show: a stale spot would pass for carry.
 *
 * @param spansEnough the expiries lie far enough apart to show a yield at all
 * @param lasting there is reason to think that it goes on
 */
record ImpliedYield(double rate, boolean spansEnough, boolean lasting) {
    /** The yields that dividends and borrowing costs ordinarily give. */
    static final double LOWEST = -0.02;

    static final double HIGHEST = 0.1;

    /** Expiries that span fewer years than this show one dividend or none, not a yield. */
    private static final double SHORTEST_SPAN = 0.2;

    /** A sudden fall of this size, in log, is a yearly or a special dividend. One alone does not show when the next is due. */
    private static final double LARGE_DIVIDEND = 0.02;

    /** @param prepaid D F at each expiry */
    static ImpliedYield of(List<Curve.Point> prepaid, NavigableMap<Double, Parity> parity, @Nullable Double spot) {
        if (prepaid.size() < 2) {
            return new ImpliedYield(0, false, false);
        }
        Curve.Point first = prepaid.get(0);
        Curve.Point last = prepaid.get(prepaid.size() - 1);
        double span = last.years() - first.years();
        double[] large = largeDividends(prepaid, spot);
        double rate = between(first, last) - (large.length == 1 ? large[0] / span : 0);
        boolean ordinary = rate >= LOWEST && rate <= HIGHEST;
        if (span < SHORTEST_SPAN) {
            boolean shown = Math.abs(first.forward() - last.forward())
                    > requireNonNull(parity.get(last.years())).room() / 2;
            return new ImpliedYield(ordinary && shown ? rate : 0, false, false);
        }
        return new ImpliedYield(rate, true, large.length != 1 && (ordinary || span >= 1));
    }

    private static double between(Curve.Point from, Curve.Point to) {
        return FastMath.log(from.forward() / to.forward()) / (to.years() - from.years());
    }

    /** Each fall beyond the median yield. Between just two expiries, it is the fall beyond the yield up to the first. */
    private static double[] largeDividends(List<Curve.Point> prepaid, @Nullable Double spot) {
        double[] yields = IntStream.range(1, prepaid.size())
                .mapToDouble(i -> between(prepaid.get(i - 1), prepaid.get(i)))
                .toArray();
        double usual = yields.length == 1 && spot != null
                ? Math.max(0, between(new Curve.Point(0, spot, 1), prepaid.get(0)))
                : Arrays.stream(yields).sorted().toArray()[(yields.length - 1) / 2];
        return IntStream.range(0, yields.length)
                .mapToDouble(i -> (yields[i] - usual)
                        * (prepaid.get(i + 1).years() - prepaid.get(i).years()))
                .filter(fall -> fall > LARGE_DIVIDEND)
                .toArray();
    }
}
