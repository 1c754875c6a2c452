package org.pruval.modelrisk.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.NevilleInterpolator;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.calibration.surface.SurfaceFreedom;
import org.pruval.model.Model;
import org.pruval.modelrisk.Weights;

/**
 * The law of a surface class's members: independent normal factors of the surface, and a mixing that is uniform in its range.
 * Exotic quotes narrow both. Their prices are taken as linear in the factors, so the factors stay normal at each mixing.
 */
final class SurfaceDraws {
    private static final int FACTORS = SurfaceFreedom.FACTORS;

    /** The exotics are priced at so many mixings, and the range is weighed in so many cells. */
    private static final int MIXINGS = 5;

    private static final int CELLS = 200;

    record Point(double[] factors, double mixing) {}

    private final Interval range;

    /** By cell: the weight up to its end, and the factors' mean there. */
    private final double[] cumulative = new double[CELLS];

    private final RealVector[] means = new RealVector[CELLS];
    private RealMatrix root = MatrixUtils.createRealIdentityMatrix(FACTORS);
    private double miss;

    SurfaceDraws(Interval range, ExoticBenchmark exotics, Function<Point, Model> model) {
        this.range = range;
        Arrays.setAll(cumulative, cell -> (cell + 1.0) / CELLS);
        Arrays.fill(means, new ArrayRealVector(FACTORS));
        if (!exotics.quotes().isEmpty()) {
            narrow(exotics, model);
        }
    }

    /** In deviations, as a root mean square: how far the exotic quotes are from the class at its best mixing. */
    double miss() {
        return miss;
    }

    private void narrow(ExoticBenchmark exotics, Function<Point, Model> model) {
        List<Point> points = new ArrayList<>(List.of(new Point(new double[FACTORS], mixing(0.5))));
        for (int factor = 0; factor < FACTORS; factor++) {
            points.add(new Point(root.getRow(factor), mixing(0.5)));
        }
        double[] shares = range.low() < range.high()
                ? IntStream.range(0, MIXINGS)
                        .mapToDouble(i -> i / (MIXINGS - 1.0))
                        .toArray()
                : new double[0];
        Arrays.stream(shares).forEach(share -> points.add(new Point(new double[FACTORS], mixing(share))));
        List<Model> models = points.stream().map(model).toList();
        double[] levels = exotics.prices(models.get(0));
        double[][] differences = exotics.differences(models);

        // All in units of each quote's deviation.
        RealMatrix slopes = MatrixUtils.createRealMatrix(levels.length, FACTORS);
        RealMatrix gaps = MatrixUtils.createRealMatrix(levels.length, CELLS);
        for (int i = 0; i < levels.length; i++) {
            ExoticQuote quote = exotics.quotes().get(i);
            slopes.setRow(
                    i, MathArrays.scale(1 / quote.deviation(), Arrays.copyOfRange(differences[i], 1, 1 + FACTORS)));
            UnivariateFunction byShare = shares.length == 0
                    ? share -> 0
                    : new NevilleInterpolator()
                            .interpolate(shares, Arrays.copyOfRange(differences[i], 1 + FACTORS, models.size()));
            for (int cell = 0; cell < CELLS; cell++) {
                gaps.setEntry(
                        i, cell, (quote.mid() - levels[i] - byShare.value((cell + 0.5) / CELLS)) / quote.deviation());
            }
        }
        condition(slopes, gaps);
    }

    /** gap = slopes x factors + unit noise, so the gaps' covariance is I + slopes slopes'. */
    private void condition(RealMatrix slopes, RealMatrix gaps) {
        RealMatrix solved = new QRDecomposition(slopes.multiplyTransposed(slopes)
                        .add(MatrixUtils.createRealIdentityMatrix(slopes.getRowDimension())))
                .getSolver()
                .solve(gaps);
        double[] logs = IntStream.range(0, CELLS)
                .mapToDouble(cell -> -gaps.getColumnVector(cell).dotProduct(solved.getColumnVector(cell)) / 2)
                .toArray();
        miss = Math.sqrt(Math.max(0, -2 * StatUtils.max(logs)) / slopes.getRowDimension());
        double[] weights = Weights.normalised(logs);
        for (int cell = 0; cell < CELLS; cell++) {
            cumulative[cell] = weights[cell] + (cell == 0 ? 0 : cumulative[cell - 1]);
            // A quote that the class cannot reach takes its weight away, and must not bend its surface.
            means[cell] = slopes.preMultiply(solved.getColumnVector(cell)).mapMultiply(Repricing.exoticFade(miss));
        }
        // If the precision is L L', the inverse of L' is a root of the covariance.
        root = MatrixUtils.inverse(
                new CholeskyDecomposition(slopes.transposeMultiply(slopes).add(root)).getLT());
    }

    private double mixing(double share) {
        return range.low() + share * (range.high() - range.low());
    }

    /** At this quantile of the mixing, with the factors at their mean. */
    Point at(double quantile) {
        return at(quantile, new ArrayRealVector(FACTORS));
    }

    private Point at(double quantile, RealVector normals) {
        int cell = 0;
        while (cell < CELLS - 1 && cumulative[cell] < quantile) {
            cell++;
        }
        double before = cell == 0 ? 0 : cumulative[cell - 1];
        double inside = cumulative[cell] > before ? Math.min(1, (quantile - before) / (cumulative[cell] - before)) : 0;
        Interval reach = new Interval(-SurfaceFreedom.REACH, SurfaceFreedom.REACH);
        return new Point(
                root.operate(normals).add(means[cell]).map(reach::clamp).toArray(), mixing((cell + inside) / CELLS));
    }

    /** Sobol points, each with its mirror image. They depend on no seed. */
    List<Point> draw(int count) {
        if (count == 1) {
            return List.of(at(0.5));
        }
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(1 + FACTORS);
        sobol.skipTo(0);
        // A quarter of a stratum, so that the mirror images fall between the points.
        double shift = 0.25 / Integer.highestOneBit(count - 1);
        NormalDistribution normal = new NormalDistribution();
        List<Point> points = new ArrayList<>();
        while (points.size() < count) {
            RealVector uniforms = new ArrayRealVector(sobol.nextVector()).mapAdd(shift);
            RealVector normals = uniforms.getSubVector(1, FACTORS).map(normal::inverseCumulativeProbability);
            points.add(at(uniforms.getEntry(0), normals));
            points.add(at(1 - uniforms.getEntry(0), normals.mapMultiply(-1)));
        }
        return points.subList(0, count);
    }
}
