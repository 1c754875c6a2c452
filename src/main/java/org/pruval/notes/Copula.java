package org.pruval.notes;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.kernel.Kernels;
import org.pruval.model.Model;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.pricing.Estimate;

/**
 * How closely one class's random numbers must be tied for its returns to have a correlation. Volatilities that wander apart,
 * and jumps that fall apart, make returns less alike than the numbers that drive them.
 *
 * @param returns by pair: the correlation of five-day returns over the first year, at each of {@link #DRIVERS}
 */
public record Copula(int legs, double[][] returns) {
    private static final double[] DRIVERS = {-1, -0.6, 0, 0.4, 0.65, 0.8, 0.9, 0.96, 0.99, 1};
    private static final int DAYS = 5;

    /** @param classes each a model for every leg */
    public static List<Copula> measure(LocalDate today, List<Leg> legs, List<List<Model>> classes, long seed) {
        List<double[][]> byPair = Correlations.pairs(legs.size()).stream()
                .map(pair -> measure(
                        new BasketGrid(
                                today,
                                List.of(legs.get(pair.first()), legs.get(pair.second())),
                                List.of(today.plusYears(1))),
                        classes.stream()
                                .map(models -> List.of(models.get(pair.first()), models.get(pair.second())))
                                .toList(),
                        seed))
                .toList();
        return IntStream.range(0, classes.size())
                .mapToObj(c -> new Copula(
                        legs.size(), byPair.stream().map(table -> table[c]).toArray(double[][]::new)))
                .toList();
    }

    /** By class and driver. */
    private static double[][] measure(BasketGrid grid, List<List<Model>> classes, long seed) {
        BasketRunner runner = new BasketRunner(grid);
        return classes.stream()
                .map(models -> {
                    if (models.stream().allMatch(BlackScholes.class::isInstance)) {
                        return DRIVERS;
                    }
                    Scenario independent = new Scenario(
                            models, Correlations.loadings(2, new double[] {0}), List.of(Move.NONE, Move.NONE));
                    double[][][] sums = new double[DRIVERS.length][Estimate.BATCHES][5];
                    runner.run(
                            seed,
                            Arrays.stream(DRIVERS)
                                    .mapToObj(
                                            driver -> independent.tied(Correlations.loadings(2, new double[] {driver})))
                                    .toList(),
                            grid.steps(),
                            0,
                            Kernels.LANES,
                            batch -> {
                                NoteRows rows = new NoteRows();
                                return (driver, levels, counted) -> addReturns(grid, levels, rows, sums[driver][batch]);
                            });
                    double count = (double) (grid.steps() / DAYS) * Estimate.BATCHES * Kernels.LANES;
                    double[] found = new double[DRIVERS.length];
                    for (int i = 0; i < found.length; i++) {
                        double[] s = Arrays.stream(sums[i])
                                .reduce(MathArrays::ebeAdd)
                                .orElseThrow();
                        double correlation = DRIVERS[i] == 0
                                ? 0
                                : (s[4] - s[0] * s[1] / count)
                                        / Math.sqrt((s[2] - s[0] * s[0] / count) * (s[3] - s[1] * s[1] / count));
                        // It must rise with the driver to be turned round, and be 0 at 0.
                        found[i] = i == 0
                                ? Math.min(correlation, -2e-6)
                                : Math.max(
                                        found[i - 1] + 1e-9,
                                        DRIVERS[i] < 0 ? Math.min(correlation, -1e-6) : correlation);
                    }
                    return found;
                })
                .toArray(double[][]::new);
    }

    /** The sums of x, y, x^2, y^2 and xy. */
    private static void addReturns(BasketGrid grid, BasketLevels levels, NoteRows rows, double[] sums) {
        float[] x = rows.worst;
        float[] y = rows.second;
        for (int step = DAYS; step <= grid.steps(); step += DAYS) {
            Kernels.BEST.gap(1, levels.close(0, step), levels.close(0, step - DAYS), NoteRows.ONES, x);
            Kernels.BEST.gap(1, levels.close(1, step), levels.close(1, step - DAYS), NoteRows.ONES, y);
            sums[0] += rows.dot(x, NoteRows.ONES);
            sums[1] += rows.dot(y, NoteRows.ONES);
            sums[2] += rows.dot(x, x);
            sums[3] += rows.dot(y, y);
            sums[4] += rows.dot(x, y);
        }
    }

    /** The correlations nearest to these that the class can give, pair by pair. */
    public double[] reached(double[] wanted) {
        return IntStream.range(0, wanted.length)
                .mapToDouble(i -> new Interval(returns[i][0], returns[i][DRIVERS.length - 1]).clamp(wanted[i]))
                .toArray();
    }

    /** Of the random numbers, by pair. */
    public double[] drivers(double[] wanted) {
        double[] reached = reached(wanted);
        return Correlations.repaired(
                legs,
                IntStream.range(0, wanted.length)
                        .mapToDouble(i -> new LinearInterpolator()
                                .interpolate(returns[i], DRIVERS)
                                .value(reached[i]))
                        .toArray());
    }

    /** Of the returns, under these drivers. */
    public double[] ofReturns(double[] drivers) {
        return IntStream.range(0, drivers.length)
                .mapToDouble(i -> new LinearInterpolator()
                        .interpolate(DRIVERS, returns[i])
                        .value(new Interval(-1, 1).clamp(drivers[i])))
                .toArray();
    }

    public double[][] loadings(double[] wanted) {
        return Correlations.loadings(legs, drivers(wanted));
    }
}
