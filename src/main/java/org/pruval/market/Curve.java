package org.pruval.market;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Forwards and discount factors. Their logarithms are linear in time between the points, and from today to the first;
 * beyond the last point discount factors keep their average growth.
 *
 * @param points their forwards are gross: before any cash dividend
 * @param growth of the gross forward beyond the last point, a year; null for its average since today
 */
public record Curve(
        double spot,
        List<Point> points,
        @Nullable Double growth,
        @Nullable Cash cash) {
    public Curve(double spot, List<Point> points) {
        this(spot, points, null, null);
    }

    public Curve(double spot, List<Point> points, @Nullable Double growth) {
        this(spot, points, growth, null);
    }

    /**
     * @param dividends by rising date
     * @param volatility the one at which {@link CashSmile} takes their effect on a European price
     */
    public record Cash(List<Dividend> dividends, double volatility) {}

    public record Point(double years, double forward, double discount) {}

    /** Rates are continuously compounded. */
    public static Curve flat(double spot, double rate, double dividendYield) {
        return new Curve(spot, List.of(new Point(1, spot * FastMath.exp(rate - dividendYield), FastMath.exp(-rate))));
    }

    /** The forwards at these times, under one dividend yield and the discount factors of another curve. */
    public static Curve yielding(double spot, double dividendYield, Curve discounts, DoubleStream times) {
        return new Curve(
                spot,
                times.mapToObj(time -> new Point(
                                time,
                                spot * FastMath.exp(-dividendYield * time) / discounts.discount(time),
                                discounts.discount(time)))
                        .toList());
    }

    /** With the spot and every gross forward this many times as high. Cash dividends stay as they are. */
    public Curve scaled(double factor) {
        return new Curve(
                spot * factor,
                points.stream()
                        .map(point -> new Point(point.years(), point.forward() * factor, point.discount()))
                        .toList(),
                growth,
                cash);
    }

    /** With every zero rate and the forward's growth so much higher, a year. */
    public Curve shifted(double rate, double carry) {
        return new Curve(
                spot,
                points.stream()
                        .map(point -> new Point(
                                point.years(),
                                point.forward() * FastMath.exp(carry * point.years()),
                                point.discount() * FastMath.exp(-rate * point.years())))
                        .toList(),
                growth == null ? null : growth + carry,
                cash);
    }

    public Curve paying(List<Dividend> dividends, double volatility) {
        return new Curve(spot, points, growth, dividends.isEmpty() ? null : new Cash(dividends, volatility));
    }

    /** Those that go by then. */
    public List<Dividend> dividends(double years) {
        return cash == null
                ? List.of()
                : cash.dividends().stream().filter(each -> each.goneBy(years)).toList();
    }

    public double forward(double years) {
        return cash == null ? gross(years) : gross(years) * (1 - paidShare(years));
    }

    /** The share of the gross forward that the cash dividends have taken by then. */
    public double paidShare(double years) {
        return dividends(years).stream()
                .mapToDouble(each -> each.amount() / gross(each.years()))
                .sum();
    }

    /** The forward as it would be without the cash dividends. */
    public double gross(double years) {
        return growth != null && years > lastYears()
                ? points.get(points.size() - 1).forward() * FastMath.exp(growth * (years - lastYears()))
                : interpolate(years, spot, Point::forward);
    }

    public double discount(double years) {
        return interpolate(years, 1, Point::discount);
    }

    /** The zero rate, continuously compounded. */
    public double rate(double years) {
        return -FastMath.log(discount(years)) / years;
    }

    /** The one that leads from the spot to the forward. */
    public double dividendYield(double years) {
        return rate(years) - FastMath.log(forward(years) / spot) / years;
    }

    /** Whether one rate and one yield hold for all time. */
    public boolean isFlat() {
        return points.size() == 1 && growth == null;
    }

    /** Of its points. */
    public DoubleStream times() {
        return points.stream().mapToDouble(Point::years);
    }

    public double lastYears() {
        return points.get(points.size() - 1).years();
    }

    private double interpolate(double years, double today, ToDoubleFunction<Point> value) {
        double leftYears = 0;
        double left = today;
        for (Point point : points) {
            double right = value.applyAsDouble(point);
            if (years == point.years()) {
                return right;
            }
            if (years < point.years()) {
                return left * FastMath.pow(right / left, (years - leftYears) / (point.years() - leftYears));
            }
            leftYears = point.years();
            left = right;
        }
        return today * FastMath.pow(left / today, years / leftYears);
    }
}
