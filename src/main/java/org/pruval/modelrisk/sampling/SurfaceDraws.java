package org.pruval.modelrisk.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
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
 * The law of a surface class's members: independent normal factors of the surface, and a mixing and a weakening that are uniform.
 * Exotic quotes narrow all three. Their prices are taken as linear in the factors, so the factors stay normal in each cell of the other two.
 */
final class SurfaceDraws {
    private static final int FACTORS = SurfaceFreedom.FACTORS;

    /** The exotics are priced at so many mixings and weakenings. */
    private static final int MIXINGS = 5, WEAKENINGS = 3;

    /** The cells that are weighed: rows by mixing, columns by weakening. */
    private static final int ROWS = 200, COLUMNS = 20;

    /** The centre's weakening keeps at least this share of the likeliest one's weight. */
    private static final double LIKELY = 0.1;

    /** @param weakening where the correlation is in its range, from 0 to 1 */
    record Point(double[] factors, double mixing, double weakening) {}

    private final Interval range;
    private final boolean weakens;
    private final RealMatrix weights =
            MatrixUtils.createRealMatrix(ROWS, COLUMNS).scalarAdd(1);

    /** The factors' mean, by row and column. */
    private final RealVector[][] means = new RealVector[ROWS][COLUMNS];

    private RealMatrix root = MatrixUtils.createRealIdentityMatrix(FACTORS);
    private double miss;

    SurfaceDraws(Interval range, boolean weakens, ExoticBenchmark exotics, Function<Point, Model> model) {
        this.range = range;
        this.weakens = weakens;
        Arrays.stream(means).forEach(row -> Arrays.fill(row, new ArrayRealVector(FACTORS)));
        if (!exotics.quotes().isEmpty()) {
            narrow(exotics, model);
        }
    }

    /** In deviations, as a root mean square: how far the exotic quotes are from the class in its best cell. */
    double miss() {
        return miss;
    }

    private void narrow(ExoticBenchmark exotics, Function<Point, Model> model) {
        List<Point> points = new ArrayList<>(List.of(new Point(new double[FACTORS], mixing(0.5), 0)));
        for (int factor = 0; factor < FACTORS; factor++) {
            points.add(new Point(root.getRow(factor), mixing(0.5), 0));
        }
        double[] shares = range.low() < range.high() ? nodes(MIXINGS) : new double[1];
        double[] weakenings = weakens ? nodes(WEAKENINGS) : new double[1];
        for (double weakening : weakenings) {
            Arrays.stream(shares)
                    .forEach(share -> points.add(new Point(new double[FACTORS], mixing(share), weakening)));
        }
        List<Model> models = points.stream().map(model).toList();
        double[] levels = exotics.prices(models.get(0));
        double[][] differences = exotics.differences(models);
        // All in units of each quote's deviation.
        RealMatrix slopes = MatrixUtils.createRealMatrix(levels.length, FACTORS);
        RealMatrix gaps = MatrixUtils.createRealMatrix(levels.length, ROWS * COLUMNS);
        for (int i = 0; i < levels.length; i++) {
            ExoticQuote quote = exotics.quotes().get(i);
            slopes.setRow(
                    i, MathArrays.scale(1 / quote.deviation(), Arrays.copyOfRange(differences[i], 1, 1 + FACTORS)));
            double[] moves = byCell(shares, weakenings, Arrays.copyOfRange(differences[i], 1 + FACTORS, models.size()));
            for (int cell = 0; cell < moves.length; cell++) {
                gaps.setEntry(i, cell, (quote.mid() - levels[i] - moves[cell]) / quote.deviation());
            }
        }
        condition(slopes, gaps);
    }

    private static double[] nodes(int count) {
        return IntStream.range(0, count).mapToDouble(i -> i / (count - 1.0)).toArray();
    }

    /** Row after row, by polynomials through values that are given weakening after weakening. */
    private static double[] byCell(double[] shares, double[] weakenings, double[] values) {
        double[] cells = new double[ROWS * COLUMNS];
        for (int row = 0; row < ROWS; row++) {
            double[] across = new double[weakenings.length];
            for (int j = 0; j < across.length; j++) {
                across[j] = through(
                        shares,
                        Arrays.copyOfRange(values, j * shares.length, (j + 1) * shares.length),
                        (row + 0.5) / ROWS);
            }
            for (int column = 0; column < COLUMNS; column++) {
                cells[row * COLUMNS + column] = through(weakenings, across, (column + 0.5) / COLUMNS);
            }
        }
        return cells;
    }

    private static double through(double[] nodes, double[] values, double at) {
        return nodes.length < 2 ? values[0] : PolynomialFunctionLagrangeForm.evaluate(nodes, values, at);
    }

    /** gap = slopes x factors + unit noise, so the gaps' covariance is I + slopes slopes'. */
    private void condition(RealMatrix slopes, RealMatrix gaps) {
        RealMatrix solved = new QRDecomposition(slopes.multiplyTransposed(slopes)
                        .add(MatrixUtils.createRealIdentityMatrix(slopes.getRowDimension())))
                .getSolver()
                .solve(gaps);
        double[] logs = IntStream.range(0, ROWS * COLUMNS)
                .mapToDouble(cell -> -gaps.getColumnVector(cell).dotProduct(solved.getColumnVector(cell)) / 2)
                .toArray();
        miss = Math.sqrt(Math.max(0, -2 * StatUtils.max(logs)) / slopes.getRowDimension());
        double[] posterior = Weights.normalised(logs);
        for (int cell = 0; cell < posterior.length; cell++) {
            weights.setEntry(cell / COLUMNS, cell % COLUMNS, posterior[cell]);
            // A quote that the class cannot reach takes its weight away, and must not bend its surface.
            means[cell / COLUMNS][cell % COLUMNS] =
                    slopes.preMultiply(solved.getColumnVector(cell)).mapMultiply(Repricing.exoticFade(miss));
        }
        // If the precision is L L', the inverse of L' is a root of the covariance.
        root = MatrixUtils.inverse(
                new CholeskyDecomposition(slopes.transposeMultiply(slopes).add(root)).getLT());
    }

    private double mixing(double share) {
        return range.low() + share * (range.high() - range.low());
    }

    /** The member that stands for the class: as near to this weakening as the quotes allow, at the median mixing there. */
    Point centre(double weakening) {
        double[] byColumn = weights.preMultiply(ones(ROWS));
        double least = LIKELY * StatUtils.max(byColumn);
        double wanted = weakening * COLUMNS;
        int column = IntStream.range(0, COLUMNS)
                .filter(each -> byColumn[each] >= least)
                .boxed()
                .min(Comparator.comparingDouble(each -> Math.abs(each + 0.5 - wanted)))
                .orElseThrow();
        return point(
                place(weights.getColumn(column), 0.5),
                new Interval(column, column + 1).clamp(wanted),
                new ArrayRealVector(FACTORS));
    }

    /** At these quantiles of the mixing, and of the weakening there, with the factors at their mean. */
    Point at(double ofMixing, double ofWeakening) {
        return at(ofMixing, ofWeakening, new ArrayRealVector(FACTORS));
    }

    private Point at(double ofMixing, double ofWeakening, RealVector normals) {
        double row = place(weights.operate(ones(COLUMNS)), ofMixing);
        return point(row, place(weights.getRow(Math.min(ROWS - 1, (int) row)), ofWeakening), normals);
    }

    private Point point(double row, double column, RealVector normals) {
        Interval reach = new Interval(-SurfaceFreedom.REACH, SurfaceFreedom.REACH);
        RealVector mean = means[Math.min(ROWS - 1, (int) row)][Math.min(COLUMNS - 1, (int) column)];
        return new Point(
                root.operate(normals).add(mean).map(reach::clamp).toArray(),
                mixing(row / ROWS),
                weakens ? column / COLUMNS : 0);
    }

    private static double[] ones(int count) {
        return new ArrayRealVector(count, 1.0).toArray();
    }

    /** The cell at which these weights reach a share of their sum, and the fraction of the way through it. */
    private static double place(double[] cells, double quantile) {
        double left = quantile * StatUtils.sum(cells);
        int cell = 0;
        while (cell < cells.length - 1 && cells[cell] <= left) {
            left -= cells[cell++];
        }
        return cell + (cells[cell] > 0 ? Math.min(1, left / cells[cell]) : 0);
    }

    /** Sobol points, each with its mirror image. They depend on no seed. */
    List<Point> draw(int count) {

        SobolSequenceGenerator sobol = new SobolSequenceGenerator(2 + FACTORS);
        sobol.skipTo(0);
        // A quarter of a stratum, so that the mirror images fall between the points.
        double shift = 0.25 / Integer.highestOneBit(count - 1);
        NormalDistribution normal = new NormalDistribution();
        List<Point> points = new ArrayList<>();
        while (points.size() < count) {
            RealVector uniforms = new ArrayRealVector(sobol.nextVector()).mapAdd(shift);
            RealVector normals = uniforms.getSubVector(2, FACTORS).map(normal::inverseCumulativeProbability);
            points.add(at(uniforms.getEntry(0), uniforms.getEntry(1), normals));
            points.add(at(1 - uniforms.getEntry(0), 1 - uniforms.getEntry(1), normals.mapMultiply(-1)));
        }
        return points.subList(0, count);
    }
}
