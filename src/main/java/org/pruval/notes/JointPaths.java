package org.pruval.notes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Rows;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.TiedShocks;
import org.pruval.model.Model;
import org.pruval.product.note.Autocallable;

/**
 * One block of a basket's paths under one scenario after another. A leg is simulated again only where the scenario differs
 * from its centre, whose paths are kept. For one thread.
 */
final class JointPaths implements BasketLevels {
    /** Higher volatilities count as this in a rule of call. */
    private static final float MOST_VOLATILITY = 1;

    /** The local volatility models' price-variance correlation, on whose motion all classes are lined up so that their errors cancel. */
    private static final double ALIGNED = FastMath.asin(-0.8);

    /** One leg's paths, and their random numbers. */
    private final class Slot {
        final int leg;
        final TiedShocks shocks = new TiedShocks(Kernels.BEST, factors);
        final Paths paths = new Paths(Kernels.BEST, shocks);
        final Track track;

        /** What its random numbers were last mixed for, in this block. */
        List<Object> mixed = List.of();

        Slot(int leg) {
            this.leg = leg;
            track = new Track(grid, leg, paths);
        }

        void simulate(Scenario scenario) {
            Model model = scenario.models().get(leg);
            OptionalDouble correlation = model.priceVarianceCorrelation();
            double turn = correlation.isPresent() ? FastMath.asin(correlation.getAsDouble()) - ALIGNED : 0;
            List<Object> wanted = List.of(scenario.ties().get(leg), turn);
            if (!wanted.equals(mixed)) {
                shocks.tie(scenario.ties().get(leg), turn);
                mixed = wanted;
            }
            paths.clear();
            simulators.of(leg, model).simulate(paths, steps);
            track.follow(paths, scenario.moves().get(leg));
        }
    }

    private final BasketGrid grid;
    private final Simulators simulators;
    private final List<Shocks> factors;

    /** By leg: for the centre, and for any other scenario. */
    private final List<Slot> centres = new ArrayList<>();

    private final List<Slot> others = new ArrayList<>();
    private final Track[] current;
    private final Rows volatilities = new Rows();
    private final BitSet hasVolatility = new BitSet();

    /** By leg: the scenario whose paths its centre holds. */
    private final Map<Integer, Scenario> held = new HashMap<>();

    private int steps;

    JointPaths(BasketGrid grid, Simulators simulators) {
        this.grid = grid;
        this.simulators = simulators;
        factors = grid.legs.stream().map(leg -> new Shocks(Kernels.BEST)).toList();
        current = new Track[factors.size()];
        for (int leg = 0; leg < current.length; leg++) {
            centres.add(new Slot(leg));
            others.add(new Slot(leg));
        }
    }

    /** Takes the random numbers of this block. */
    void start(long block, int stepsNeeded) {
        IntStream.range(0, factors.size()).forEach(factor -> factors.get(factor).start(Shocks.key(block, factor)));
        held.clear();
        Stream.concat(centres.stream(), others.stream()).forEach(slot -> slot.mixed = List.of());
        steps = stepsNeeded;
    }

    void simulate(Scenario scenario) {
        Scenario home = scenario.home();
        for (int leg = 0; leg < current.length; leg++) {
            Slot own = centres.get(leg);
            Slot other = others.get(leg);
            current[leg] = other.track;
            if (!scenario.models().get(leg).equals(home.models().get(leg))
                    || !scenario.ties().get(leg).equals(home.ties().get(leg))) {
                other.simulate(scenario);
                continue;
            }
            if (!home.equals(held.put(leg, home))) {
                own.simulate(home);
            }
            if (scenario.moves().get(leg).equals(home.moves().get(leg))) {
                current[leg] = own.track;
            } else {
                other.track.follow(own.paths, scenario.moves().get(leg));
            }
        }
        hasVolatility.clear();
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
