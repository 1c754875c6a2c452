package org.pruval.notes;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Tie;
import org.pruval.model.Model;
import org.pruval.model.parametric.Heston;

/**
 * Measures how alike joint models make their underlyings' returns: Kendall's tau of the first four quarters' returns, as the
 * correlation sin(pi tau / 2) that lognormal underlyings would need for it. Pearson's would rest on a few far jumps.
 */
public final class Concordance {

    /** Each path is compared with so many others. */
    private static final int PARTNERS = 6;

    private static final int BATCHES = 20;

    private final LocalDate today;
    private final List<Leg> legs;
    private final long seed;
    private final Map<List<Object>, BasketRunner> runners = new HashMap<>();

    private double[][] lognormal = {};

    public Concordance(LocalDate today, List<Leg> legs, long seed) {
        this.today = today;
        this.legs = legs;
        this.seed = seed;
    }

    /** By each of {@link Copula#DRIVERS} and by pair, each pair on its own. */
    double[][] atDrivers(List<Model> models) {
        List<double[][]> byPair = Correlations.pairs(legs.size()).stream()
                .map(pair -> {
                    Scenario apart = new Scenario(
                            List.of(models.get(pair.first()), models.get(pair.second())),
                            Correlations.ties(2, new double[] {0}),
                            List.of(Move.NONE, Move.NONE));
                    return measure(
                            List.of(pair.first(), pair.second()),
                            false,
                            Arrays.stream(Copula.DRIVERS)
                                    .mapToObj(driver -> apart.tied(Correlations.ties(2, new double[] {driver})))
                                    .toList());
                })
                .toList();
        return IntStream.range(0, Copula.DRIVERS.length)
                .mapToObj(driver ->
                        byPair.stream().mapToDouble(table -> table[driver][0]).toArray())
                .toArray(double[][]::new);
    }

    /** The same for lognormal underlyings whose prices move by the same numbers as Heston's. */
    double[][] lognormal() {
        if (lognormal.length == 0) {
            lognormal = atDrivers(Collections.nCopies(legs.size(), new Heston(0.04, 1, 0.04, 1e-3, 0)));
        }
        return lognormal;
    }

    /** By joint model and pair, on common random numbers. They serve only as ratios, so the steps are coarse. */
    double[][] ofModels(List<List<Model>> joint, double[] drivers) {
        List<Tie> ties = Correlations.ties(legs.size(), drivers);
        List<Integer> all = IntStream.range(0, legs.size()).boxed().toList();
        List<Scenario> scenarios = joint.stream()
                .map(models -> new Scenario(models, ties, Collections.nCopies(legs.size(), Move.NONE)))
                .toList();
        try {
            return measure(all, true, scenarios);
        } catch (NumericalException tooLong) {
            // A model from the far tail of its class may move too fast for steps of a week.
            return measure(all, false, scenarios);
        }
    }

    private double[][] measure(List<Integer> some, boolean coarse, List<Scenario> scenarios) {
        BasketRunner runner = runners.computeIfAbsent(List.of(some, coarse), key -> {
            BasketGrid daily =
                    BasketGrid.daily(today, some.stream().map(legs::get).toList(), List.of(today.plusWeeks(52)));
            return new BasketRunner(coarse ? daily.coarse() : daily);
        });
        int[] ends = IntStream.rangeClosed(0, 4)
                .map(quarter -> quarter == 0 ? 0 : runner.grid.step(today.plusWeeks(13L * quarter)))
                .toArray();
        List<Correlations.Pair> pairs = Correlations.pairs(some.size());
        long[][][] net = new long[scenarios.size()][pairs.size()][BATCHES];
        runner.run(seed, scenarios, ends[4], BATCHES, 0, Kernels.LANES, batch -> (scenario, levels, counted) -> {
            float[][] returns = new float[some.size()][Kernels.LANES];
            for (int quarter = 1; quarter < ends.length; quarter++) {
                for (int leg = 0; leg < returns.length; leg++) {
                    Kernels.BEST.gap(
                            1,
                            levels.close(leg, ends[quarter]),
                            levels.close(leg, ends[quarter - 1]),
                            NoteRows.ONES,
                            returns[leg]);
                }
                for (int pair = 0; pair < pairs.size(); pair++) {
                    net[scenario][pair][batch] += concordant(
                            returns[pairs.get(pair).first()],
                            returns[pairs.get(pair).second()]);
                }
            }
        });
        double count = 4.0 * BATCHES * PARTNERS * Kernels.LANES;
        return Arrays.stream(net)
                .map(byPair -> Arrays.stream(byPair)
                        .mapToDouble(sums ->
                                FastMath.sin(Math.PI / 2 * Arrays.stream(sums).sum() / count))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Less the discordant. */
    private static int concordant(float[] x, float[] y) {
        int net = 0;
        for (int apart = 1; apart <= PARTNERS; apart++) {
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                int other = (lane + apart) % Kernels.LANES;
                net += (int) Math.signum((x[lane] - x[other]) * (y[lane] - y[other]));
            }
        }
        return net;
    }
}
