package org.pruval.market.screen;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pruval.market.Dividend;

/**
 * Schedules of dividends that would explain the falls in a chain's prepaid forwards. Calls are exercised before a dividend, and puts
 * after it, so a smooth yield misjudges both premiums.
 */
final class GuessedDividends {
    /** In days: quarterly, half-yearly and yearly, in whole weeks. */
    private static final List<Integer> PERIODS = List.of(91, 182, 364);

    /** Of the spot: a fall that is less above the chain's trend is noise, or moves no premium. */
    private static final double LEAST = 0.001;

    /** In years: expiries further apart do not date a dividend. */
    private static final double WIDEST = 0.3;

    /** A schedule may pay this many times what the forwards lose in all: a low implied rate hides some of it. */
    private static final double MOST = 3;

    /** In years. An expiry at the ex-date shows only a part of the fall, so that is measured over the next few days too. */
    private static final double SPREAD = 7.5 / 365;

    private GuessedDividends() {}

    /**
     * The sharpest fall, repeated: the most frequent first.
     *
     * @param prepaid by expiry, from the spot at 0
     */
    static List<List<Dividend>> dated(NavigableMap<Double, Double> prepaid) {
        double lost = prepaid.firstEntry().getValue() - prepaid.lastEntry().getValue();
        Dividend best = null;
        double sharpest = 0;
        for (double from : prepaid.headMap(prepaid.lastKey()).keySet()) {
            double next = requireNonNull(prepaid.higherKey(from));
            double before = requireNonNull(prepaid.get(from));
            double fall =
                    before - requireNonNull(prepaid.floorEntry(next + SPREAD)).getValue();
            double sharpness = fall / Math.sqrt(next + SPREAD - from);
            if (next - from < WIDEST
                    && fall - lost * (next - from) / prepaid.lastKey() > LEAST * before
                    && before - requireNonNull(prepaid.get(next)) > fall / 5
                    && sharpness > sharpest) {
                sharpest = sharpness;
                best = new Dividend(next - from < SPREAD ? next : (from + next) / 2, fall);
            }
        }
        Dividend seen = best;
        return seen == null
                ? List.of()
                : PERIODS.stream()
                        .map(days -> repeated(seen, days, prepaid.lastKey()))
                        .filter(schedule -> schedule.size() * seen.amount()
                                < Math.min(MOST * lost, prepaid.firstEntry().getValue() / 2))
                        .toList();
    }

    /** For forwards that date nothing: all that they lose, each quarter; or their steepest fall, each year. Either is early, in the middle or late. */
    static List<List<Dividend>> undated(NavigableMap<Double, Double> prepaid) {
        double spot = prepaid.firstEntry().getValue();
        double lost = spot - prepaid.lastEntry().getValue();
        if (lost < 5 * LEAST * spot || lost > spot / 3) {
            return List.of();
        }
        ToDoubleFunction<Double> span = from -> requireNonNull(prepaid.higherKey(from)) - from;
        ToDoubleFunction<Double> fall = from -> requireNonNull(prepaid.get(from))
                - requireNonNull(prepaid.higherEntry(from)).getValue();
        double steepest = Collections.max(
                prepaid.headMap(prepaid.lastKey()).keySet(),
                Comparator.comparingDouble(from -> fall.applyAsDouble(from) / Math.sqrt(span.applyAsDouble(from))));
        return Stream.of(1 / 6.0, 0.5, 5 / 6.0)
                .flatMap(share -> Stream.of(
                        repeated(
                                new Dividend(share / 4, lost / Math.max(1, 4 * prepaid.lastKey())),
                                PERIODS.get(0),
                                prepaid.lastKey()),
                        repeated(
                                new Dividend(
                                        steepest + share * span.applyAsDouble(steepest), fall.applyAsDouble(steepest)),
                                PERIODS.get(2),
                                prepaid.lastKey())))
                .filter(schedule ->
                        !schedule.isEmpty() && schedule.size() * schedule.get(0).amount() < spot / 2)
                .toList();
    }

    private static List<Dividend> repeated(Dividend seen, int days, double last) {
        long day = Math.max(1, Math.round(365 * seen.years()));
        return LongStream.iterate((day - 1) % days + 1, each -> each <= 365 * last + 1, each -> each + days)
                .mapToObj(each -> new Dividend(each / 365.0, seen.amount()))
                .toList();
    }
}
