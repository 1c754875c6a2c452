package org.pruval.marketrisk;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.market.History;

/** Puts histories with different holidays on one calendar, and looks for prices that cannot be right. */
public final class Calendars {

    private static final double[] SPLITS = {1.5, 2, 3, 4, 5, 7, 10, 20};

    private Calendars() {}

    /** The days that all have, as far back as the window and the backtest need. Empty, and reported, if there are too few. */
    public static List<LocalDate> common(
            Map<String, History> histories, MarketRiskSettings settings, LocalDate today, Problems problems) {
        histories.forEach((name, history) -> {
            if (history.last().isBefore(today.minusDays(History.LONGEST_CLOSURE))) {
                problems.error(
                        "stale-history",
                        name + "'s history ends on " + history.last()
                                + ", long before the valuation date. Bring it up to date.");
            }
        });
        List<LocalDate> dates = histories.values().iterator().next().dates().stream()
                .filter(date -> histories.values().stream().allMatch(history -> history.indexOf(date) >= 0))
                .toList();
        MarketRiskSettings.Period backtest = settings.backtest();
        int first = backtest == null
                ? dates.size() - 1
                : backtest.from() == null
                        ? settings.window()
                        : (int) dates.stream()
                                        .filter(date -> date.isBefore(requireNonNull(backtest.from())))
                                        .count()
                                - 1;
        int longest = Collections.max(settings.horizonDays());
        if (problems.failed()) {
            return List.of();
        }
        if (Math.min(first, dates.size() - 1) < settings.window()) {
            String latest = Collections.max(
                    histories.keySet(),
                    Comparator.comparing(
                            name -> requireNonNull(histories.get(name)).dates().get(0)));
            problems.error(
                    "short-history",
                    Text.format(
                            "the window needs %,d daily returns%s, and the histories share %,d; %s's starts last, on %s. Give longer ones, or lower marketRisk.window.",
                            settings.window(),
                            backtest == null ? "" : " before the backtest",
                            Math.max(0, Math.min(first, dates.size() - 1)),
                            latest,
                            requireNonNull(histories.get(latest)).dates().get(0)));
        } else if (2 * longest > settings.window()) {
            problems.error(
                    "conflicting-terms",
                    "a horizon of " + longest + " days is over half the window. Raise marketRisk.window.");
        } else if (backtest != null && backtest.starts(dates, first, longest).length < 2) {
            problems.error(
                    "short-backtest",
                    "the backtest has no days to test. Its period must lie before the valuation date, and after a whole window of prices.");
        }
        if (problems.failed()) {
            return List.of();
        }
        List<LocalDate> used = dates.subList(first - settings.window(), dates.size());
        warn(used, histories, settings, today, problems);
        return used;
    }

    private static void warn(
            List<LocalDate> used,
            Map<String, History> histories,
            MarketRiskSettings settings,
            LocalDate today,
            Problems problems) {
        LocalDate last = used.get(used.size() - 1);
        long dropped = histories.values().stream()
                        .flatMap(history -> history.between(used.get(0), last).dates().stream())
                        .distinct()
                        .count()
                - used.size();
        if (dropped > 0) {
            problems.warning(
                    "holidays-differ",
                    Text.count(dropped, "day")
                            + " on which not every asset has a price are passed over. Their moves count in the next day's return.");
        }
        if (last.isBefore(today)
                && (!Schedule.isWeekend(today)
                        || last.isBefore(today.with(TemporalAdjusters.previous(DayOfWeek.FRIDAY))))) {
            problems.warning(
                    "stale-history",
                    "the last day on which every asset has a price is " + last + ", not the valuation date.");
        }
        IntStream.range(1, used.size())
                .filter(i -> ChronoUnit.DAYS.between(used.get(i - 1), used.get(i)) > History.LONGEST_CLOSURE)
                .findFirst()
                .ifPresent(
                        i -> problems.warning(
                                "history-gap",
                                "there is no common price between " + used.get(i - 1) + " and " + used.get(i)
                                        + ". Such a gap counts as one day, which overstates the risk: check that the histories are daily."));
        double confidence = Collections.max(settings.confidence());
        if (settings.methods().contains(MarketRiskSettings.Approach.HISTORICAL)
                && settings.window() * (1 - confidence) < 1 - 1e-9) {
            problems.warning(
                    "thin-tail",
                    "a window of " + settings.window() + " days cannot show the " + Text.number(100 * confidence)
                            + "% point, so the historical figures are its worst loss. Raise marketRisk.window.");
        }
    }

    /** What each suspicious move looks like, by its date. The moves are used as they are. */
    public static Map<LocalDate, String> suspects(History history) {
        double[] returns = history.logReturns();
        double limit = Math.max(
                0.15,
                15 * StatUtils.percentile(Arrays.stream(returns).map(Math::abs).toArray(), 50));
        Map<LocalDate, String> found = new TreeMap<>();
        int next = 0;
        while (next < returns.length) {
            double move = returns[next++];
            String change = Text.format("the price moves by %+.0f%%", 100 * FastMath.expm1(move));
            if (Math.abs(move) > limit
                    && next < returns.length
                    && Math.abs(move + returns[next]) < 0.25 * Math.abs(move)) {
                found.put(history.dates().get(next++), change + " and straight back, which looks like a bad tick");
            } else if (Math.abs(move) > Math.max(limit, 0.35)) {
                found.put(
                        history.dates().get(next),
                        change
                                + (Arrays.stream(SPLITS)
                                                .anyMatch(
                                                        split -> Math.abs(Math.abs(move) - FastMath.log(split)) < 0.06)
                                        ? ", which looks like a split that was not adjusted for"
                                        : ", which may be a bad tick or a change of units"));
            }
        }
        return found;
    }
}
