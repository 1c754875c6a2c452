package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.market.Curve;

/**
 * The interest rates of an American chain. Early exercise hides much of them, so no expiry is trusted alone: they are a level and a
 * slope in ln(1 + years), through the expiries' own by their precision.
 *
 * @param error the standard error of the level
 */
record AmericanRates(Curve discounts, double error) {
    /** What a Black-Scholes premium leaves open of the rate of a year or more, and in proportion more of a shorter one. */
    private static final double LEAST_ERROR = 0.002;

    /** The slopes that curves usually have. */
    private static final double USUAL_SLOPE = 0.01;

    private static final int ROUNDS = 5;

    AmericanRates doubted(double more) {
        return new AmericanRates(discounts, FastMath.hypot(error, more));
    }

    /** Empty if no expiry shows a rate. */
    static Optional<AmericanRates> of(List<AmericanStrip> strips, List<AmericanStrip.Fit> fits) {
        record Point(double years, double x, double rate, double variance) {}
        List<Point> points = IntStream.range(0, fits.size())
                .filter(i -> Double.isFinite(fits.get(i).rateError()))
                .mapToObj(i -> new Point(
                        strips.get(i).years,
                        FastMath.log1p(strips.get(i).years),
                        fits.get(i).rate(),
                        FastMath.pow(
                                FastMath.hypot(fits.get(i).rateError(), LEAST_ERROR / Math.min(1, strips.get(i).years)),
                                2)))
                .toList();
        if (points.isEmpty()) {
            return Optional.empty();
        }
        double[] x = points.stream().mapToDouble(Point::x).toArray();
        double[] rates = points.stream().mapToDouble(Point::rate).toArray();
        double[] weights =
                points.stream().mapToDouble(point -> 1 / point.variance()).toArray();
        double centre = 0, level = 0, slope = 0, total = 0;
        for (int round = 0; round < ROUNDS; round++) {
            total = StatUtils.sum(weights);
            centre = MathArrays.linearCombination(weights, x) / total;
            level = MathArrays.linearCombination(weights, rates) / total;
            double covariance = 0;
            double spread = 1 / (USUAL_SLOPE * USUAL_SLOPE);
            for (int i = 0; i < x.length; i++) {
                covariance += weights[i] * (x[i] - centre) * (rates[i] - level);
                spread += weights[i] * (x[i] - centre) * (x[i] - centre);
            }
            slope = covariance / spread;
            for (int i = 0; i < x.length; i++) {
                weights[i] = 1
                        / (points.get(i).variance() + FastMath.pow(rates[i] - level - slope * (x[i] - centre), 2) / 4);
            }
        }
        List<Curve.Point> curve = new ArrayList<>();
        for (double years : new TreeSet<>(points.stream().map(Point::years).toList())) {
            curve.add(new Curve.Point(
                    years, 1, FastMath.exp(-years * (level + slope * (FastMath.log1p(years) - centre)))));
        }
        return Optional.of(new AmericanRates(new Curve(1, curve), 1 / Math.sqrt(total)));
    }
}
