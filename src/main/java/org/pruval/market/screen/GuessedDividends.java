package org.pruval.market.screen;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.stream.LongStream;
import org.pruval.market.Dividend;

/**
 * Schedules of dividends that would explain the sharpest fall in a chain's prepaid forwards. Calls are exercised before a dividend, and puts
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
     * The most frequent first.
     *
     * @param prepaid by expiry, from the spot at 0
     */
    static List<List<Dividend>> of(NavigableMap<Double, Double> prepaid) {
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

    private static List<Dividend> repeated(Dividend seen, int days, double last) {
        long day = Math.max(1, Math.round(365 * seen.years()));
        return LongStream.iterate((day - 1) % days + 1, each -> each <= 365 * last + 1, each -> each + days)
                .mapToObj(each -> new Dividend(each / 365.0, seen.amount()))
                .toList();
    }
}
