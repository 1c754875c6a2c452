package org.pruval.report.chart;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.report.table.Format;

/** An axis that ends on round numbers. */
public record Axis(double low, double high, double step, boolean dates) {
    static Axis over(DoubleSummaryStatistics data, int steps) {
        return over(data, steps, false);
    }

    static Axis over(DoubleSummaryStatistics data, int steps, boolean dates) {
        double span =
                Math.max(data.getMax() - data.getMin(), dates ? steps : Math.max(1e-6 * Math.abs(data.getMax()), 1e-9));
        double power = FastMath.pow(10, Math.floor(FastMath.log10(span / steps)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(multiple -> multiple * power)
                .filter(size -> size * steps >= span)
                .findFirst()
                .orElse(10 * power);
        double low = Math.floor(data.getMin() / step) * step;
        return new Axis(low, Math.max(low + step, Math.ceil(data.getMax() / step) * step), step, dates);
    }

    public double[] ticks() {
        return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
                .mapToDouble(i -> low + i * step)
                .toArray();
    }

    public double share(double value) {
        return (value - low) / (high - low);
    }

    /** Just enough decimals to tell the ticks apart. */
    public Format format(boolean percent) {
        int decimals = (int) Math.max(0, Math.ceil(-FastMath.log10(percent ? 100 * step : step) - 1e-9));
        return dates
                ? Format.DATE
                : percent
                        ? new Format(Format.number(decimals).excel() + "%", decimals, Format.Kind.PERCENT)
                        : Format.number(decimals);
    }
}
