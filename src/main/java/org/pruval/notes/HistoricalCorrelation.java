package org.pruval.notes;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.contract.Schedule;
import org.pruval.market.History;
import org.pruval.market.Normal;

/**
 * The correlation of two histories over several windows. It takes five-day returns, from each day on: daily ones
 * understate it where the markets close at different hours.
 */
public final class HistoricalCorrelation {
    public static final int LONGEST_MONTHS = 60;

    /** The fewest days that both must have in the last year. */
    public static final int FEWEST_DAYS = 100;

    private static final int[] MONTHS = {12, 24, 36, LONGEST_MONTHS};
    private static final int DAYS = 5;

    /** Overlapping returns are worth about half as many again as those that do not overlap. */
    private static final double OVERLAP_GAIN = 1.5;

    /** The shortest first. A window that the histories do not fill is the last, and has its real length. */
    public final List<CorrelationRange.Window> windows = new ArrayList<>();

    private int shortest;

    public HistoricalCorrelation(History first, History second, LocalDate today) {
        for (int months : MONTHS) {
            List<LocalDate> days = first.between(today.minusMonths(months), today).dates().stream()
                    .filter(day -> second.indexOf(day) >= 0)
                    .toList();
            double[][] returns = Stream.of(first, second)
                    .map(history -> IntStream.range(DAYS, days.size())
                            // A return across a long gap is none of five days.
                            .filter(i -> days.get(i).isBefore(days.get(i - DAYS).plusWeeks(3)))
                            .mapToDouble(i -> FastMath.log(history.values()[history.indexOf(days.get(i))]
                                    / history.values()[history.indexOf(days.get(i - DAYS))]))
                            .toArray())
                    .toArray(double[][]::new);
            double correlation = returns[0].length + DAYS < FEWEST_DAYS
                    ? Double.NaN
                    : new PearsonsCorrelation().correlation(returns[0], returns[1]);
            if (Double.isNaN(correlation)) {
                return;
            }
            shortest = windows.isEmpty() ? returns[0].length : shortest;
            boolean filled = days.get(0).isBefore(today.minusMonths(months - 1L));
            double years = filled ? months / 12.0 : Math.rint(10 * Schedule.years(days.get(0), today)) / 10;
            if (windows.isEmpty() || years > windows.get(windows.size() - 1).years()) {
                windows.add(new CorrelationRange.Window(years, new Interval(-1, 1).clamp(correlation)));
            }
            if (!filled) {
                return;
            }
        }
    }

    public double value() {
        return windows.stream()
                .mapToDouble(CorrelationRange.Window::correlation)
                .average()
                .orElseThrow();
    }

    /** From the lowest window to the highest, and at least the 90% interval of one year's estimate, by Fisher's z. */
    public Interval range() {
        double half = Normal.quantile(0.95) / Math.sqrt(OVERLAP_GAIN * shortest / DAYS - 3);
        double z = FastMath.atanh(value());
        DoubleSummaryStatistics all = DoubleStream.concat(
                        DoubleStream.of(value(), FastMath.tanh(z - half), FastMath.tanh(z + half)),
                        windows.stream().mapToDouble(CorrelationRange.Window::correlation))
                .summaryStatistics();
        return new Interval(all.getMin(), all.getMax());
    }
}
