package org.pruval.notes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Rows;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.TiedShocks;
import org.pruval.product.note.Autocallable;

/**
 * One block of a basket's paths under one scenario after another. A leg is simulated again only where the scenario differs
 * from its centre, whose paths are kept. For one thread.
 */
final class JointPaths implements BasketLevels {
    /** Higher volatilities count as this in a rule of call. */
    private static final float MOST_VOLATILITY = 1;

    /** Paths, and what they were made from. */
    private static final class Slot {
        final TiedShocks shocks;
        final Paths paths;
        final Track track;
        double[] loadings = {};

        Slot(BasketGrid grid, int leg, List<Shocks> factors) {
            shocks = new TiedShocks(Kernels.BEST, factors);
            paths = new Paths(Kernels.BEST, shocks);
            track = new Track(grid, leg, paths);
        }

        void tie(double[] wanted) {
            loadings = wanted;
            shocks.tie(wanted);
        }
    }

    private final BasketGrid grid;
    private final Simulators simulators;
    private final List<Shocks> factors;

    /** By leg: the centre's; another model's on its random numbers; and any on other random numbers. */
    private final List<Slot> centres = new ArrayList<>();

    private final List<Paths> neighbours = new ArrayList<>();
    private final List<Slot> strangers = new ArrayList<>();
    private final Track[] current;
    private final Rows volatilities = new Rows();
    private final BitSet hasVolatility = new BitSet();
    private @Nullable Scenario centre;
    private int steps;

    JointPaths(BasketGrid grid, Simulators simulators) {
        this.grid = grid;
        this.simulators = simulators;
        factors = grid.legs.stream().map(leg -> new Shocks(Kernels.BEST)).toList();
        current = new Track[factors.size()];
        for (int leg = 0; leg < current.length; leg++) {
            centres.add(new Slot(grid, leg, factors));
            neighbours.add(new Paths(Kernels.BEST, centres.get(leg).shocks));
            strangers.add(new Slot(grid, leg, factors));
        }
    }

    /** Takes the random numbers of this block. */
    void start(long block, int stepsNeeded) {
        IntStream.range(0, factors.size()).forEach(factor -> factors.get(factor).start(Shocks.key(block, factor)));
        centre = null;
        steps = stepsNeeded;
    }

    @SuppressWarnings("ReferenceEquality")
    void simulate(Scenario scenario) {
        Scenario home = scenario.home();
        for (int leg = 0; leg < current.length; leg++) {
            Slot own = centres.get(leg);
            if (home != centre) {
                own.tie(home.loadings()[leg]);
                own.track.follow(run(leg, home, own.paths), home.moves().get(leg));
            }
            Slot other = strangers.get(leg);
            Paths paths = own.paths;
            if (!Arrays.equals(scenario.loadings()[leg], own.loadings)) {
                other.tie(scenario.loadings()[leg]);
                paths = run(leg, scenario, other.paths);
            } else if (scenario.models().get(leg) != home.models().get(leg)) {
                paths = run(leg, scenario, neighbours.get(leg));
            }
            other.track.follow(paths, scenario.moves().get(leg));
            current[leg] = paths == own.paths
                            && scenario.moves().get(leg).equals(home.moves().get(leg))
                    ? own.track
                    : other.track;
        }
        centre = home;
        hasVolatility.clear();
    }

    private Paths run(int leg, Scenario scenario, Paths paths) {
        paths.clear();
        simulators.of(leg, scenario.models().get(leg)).simulate(paths, steps);
        return paths;
    }

    @Override
    public float[] close(int leg, int step) {
        return current[leg].close(step);
    }

    @Override
    public float[] low(int leg, Autocallable.Watch watch, int step) {
        return current[leg].low(watch, step);
    }

    @Override
    public float[] volatility(int step) {
        float[] row = volatilities.at(step);
        if (!hasVolatility.get(step)) {
            hasVolatility.set(step);
            Arrays.fill(row, 0);
            float weight =
                    (float) (1 / (current.length * Math.sqrt(grid.grids.get(0).dt(step))));
            Arrays.stream(current).forEach(track -> Kernels.BEST.addScaled(weight, track.deviation(step), row));
            Kernels.BEST.ramp(row, 0, 1, 0, MOST_VOLATILITY, row);
        }
        return row;
    }
}
