package org.pruval.rates;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.market.Curve;
import org.pruval.product.rates.Coupon;

/** Discount factors from deposits and par swaps, with their logarithms linear in between. Rates may be negative. */
public final class Bootstrap {
    private Bootstrap() {}

    /**
     * @param rates by tenor in years. Under a year it is a deposit, simple, on a year of {@code basis} days; else a swap against par.
     * @param frequency the fixed leg's payments a year
     * @throws NumericalException if no discount factor prices a rate
     */
    public static Curve of(NavigableMap<Double, Double> rates, int frequency, int basis) {
        List<Curve.Point> points = new ArrayList<>();
        rates.forEach((tenor, rate) -> {
            DoubleFunction<Curve> with = zero -> new Curve(
                    1,
                    Stream.concat(points.stream(), Stream.of(new Curve.Point(tenor, 1, FastMath.exp(-zero * tenor))))
                            .toList());
            try {
                points.add(new Curve.Point(
                        tenor,
                        1,
                        tenor < 1
                                ? 1 / (1 + rate * tenor * 365 / basis)
                                : FastMath.exp(-tenor
                                        * new BrentSolver(1e-15, 1e-15, 0)
                                                .solve(
                                                        200,
                                                        zero -> parRate(with.apply(zero), tenor, frequency) - rate,
                                                        -0.3,
                                                        1.5,
                                                        Math.max(-0.2, Math.min(rate, 1))))));
            } catch (MathRuntimeException none) {
                throw new NumericalException("no discount factor prices the " + Text.number(tenor) + "-year rate of "
                        + Text.number(100 * rate) + "% after the shorter ones");
            }
        });
        return new Curve(1, List.copyOf(points));
    }

    public static double parRate(Curve curve, double tenor, int frequency) {
        return (1 - curve.discount(tenor))
                / periods(tenor, frequency).stream()
                        .mapToDouble(period -> period.accrual() * curve.discount(period.end()))
                        .sum();
    }

    /** Counted back from the end, so any short period comes first. */
    static List<Coupon> periods(double tenor, int frequency) {
        return IntStream.range(0, (int) Math.ceil(tenor * frequency - 1e-9))
                .mapToObj(back -> {
                    double end = tenor - back / (double) frequency;
                    double start = Math.max(0, end - 1.0 / frequency);
                    return new Coupon(LocalDate.EPOCH, start, end, end - start, null);
                })
                .toList();
    }
}
