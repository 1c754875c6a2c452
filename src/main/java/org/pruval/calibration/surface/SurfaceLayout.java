package org.pruval.calibration.surface;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.model.local.Nodes;
import org.pruval.model.local.Surface;

/**
 * Where a chain's surface has its knots, and which of its numbers are fitted: a level for each expiry, then the rows up to the
 * last expiry. The rows after that repeat the end of the quoted time, in standard deviations, so their skew fades as 1 / sqrt t.
 */
final class SurfaceLayout {
    /** The most between two knots, in ln(t + offset). */
    private static final double SPACING = 0.45;

    /** The knots after the last expiry, as multiples of it. */
    private static final double[] BEYOND = {1.1, 2, 4, 10, 30, 1000};

    /** Coefficients are kept to so many parts of one, which keeps the stored members short. */
    private static final double PRECISION = 1e6;

    final List<QuotedSmile> smiles;
    final int rows;

    /** Between the fitted knots, in ln(t + offset). */
    final double spacing;

    /** With no volatility yet. */
    final Surface frame;

    SurfaceLayout(List<QuotedSmile> smiles) {
        this.smiles = smiles;
        double[] expiries = smiles.stream().mapToDouble(QuotedSmile::years).toArray();
        double last = expiries[expiries.length - 1];
        double offset = new Interval(0.01, 0.25).clamp(expiries[0] / 4);
        double span = FastMath.log1p(last / offset);
        rows = 1 + (int) Math.ceil(span / SPACING);
        spacing = span / (rows - 1);
        double[] knots = new double[rows + BEYOND.length];
        Arrays.setAll(
                knots,
                j -> j < rows - 1
                        ? offset * FastMath.expm1(j * spacing)
                        : j == rows - 1 ? last : last * BEYOND[j - rows]);
        double[] scales = new double[knots.length];
        for (int j = 0; j < knots.length; j++) {
            scales[j] = Math.max(j == 0 ? 0 : scales[j - 1], atTheMoney(knots[j]) * Math.sqrt(knots[j] + offset));
        }
        frame = new Surface(offset, knots, scales, new double[0][], expiries, new double[0]);
    }

    int levels() {
        return smiles.size();
    }

    int size() {
        return index(rows, 0);
    }

    int index(int row, int coefficient) {
        return levels() + row * Nodes.COEFFICIENTS + coefficient;
    }

    double atTheMoney(double years) {
        return around(years, QuotedSmile::atTheMoney);
    }

    double lastAtTheMoney() {
        return smiles.get(levels() - 1).atTheMoney();
    }

    /** By period: ln of its forward volatility at the money, over {@link #lastAtTheMoney}. Empty if the total variance ever falls. */
    Optional<double[]> termStructure() {
        double[] levels = new double[levels()];
        double years = 0;
        double variance = 0;
        for (int i = 0; i < levels.length; i++) {
            QuotedSmile smile = smiles.get(i);
            double total = smile.atTheMoney() * smile.atTheMoney() * smile.years();
            if (total <= variance) {
                return Optional.empty();
            }
            levels[i] = FastMath.log(Math.sqrt((total - variance) / (smile.years() - years)) / lastAtTheMoney());
            years = smile.years();
            variance = total;
        }
        return Optional.of(levels);
    }

    /** A figure of the expiries around a time, weighted by their nearness in log time. */
    double around(double years, ToDoubleFunction<QuotedSmile> figure) {
        double time =
                new Interval(smiles.get(0).years(), smiles.get(levels() - 1).years()).clamp(years);
        double sum = 0;
        double total = 0;
        for (QuotedSmile smile : smiles) {
            double distance = FastMath.log(smile.years() / time) / SPACING;
            double weight = 1 / (1 + FastMath.pow(distance, 4));
            sum += weight * figure.applyAsDouble(smile);
            total += weight;
        }
        return sum / total;
    }

    /** @param beyond what is added to ln sigma after the last expiry, by the multiple of that expiry and by u */
    Surface surface(double[] numbers, DoubleBinaryOperator beyond) {
        double[][] all = new double[frame.knots().length][Nodes.COEFFICIENTS];
        for (int j = 0; j < all.length; j++) {
            for (int k = 0; k < Nodes.COEFFICIENTS; k++) {
                all[j][k] = rounded(
                        j < rows
                                ? numbers[index(j, k)]
                                : ending(numbers, k) + beyond.applyAsDouble(BEYOND[j - rows], Nodes.u(k)));
            }
        }
        return frame.with(
                all,
                Arrays.stream(numbers, 0, levels()).map(SurfaceLayout::rounded).toArray());
    }

    Surface surface(double[] numbers) {
        return surface(numbers, (multiple, u) -> 0);
    }

    /** The mean of a coefficient between the last two knots, with the levels there. */
    private double ending(double[] numbers, int coefficient) {
        double from = frame.knots()[rows - 2];
        double[] expiries = frame.expiries();
        double level = 0;
        for (int i = 0; i < levels(); i++) {
            level += numbers[i] * Math.max(0, expiries[i] - Math.max(from, i == 0 ? 0 : expiries[i - 1]));
        }
        return level / (expiries[levels() - 1] - from)
                + (numbers[index(rows - 2, coefficient)] + numbers[index(rows - 1, coefficient)]) / 2;
    }

    private static double rounded(double number) {
        return Math.rint(number * PRECISION) / PRECISION;
    }
}
