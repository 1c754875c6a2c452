package org.pruval.kernel;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One block of paths of one asset under one model. A model fills it; payoffs read it, and share what is derived from it.
 * Row 0 is today, and row k the end of step k.
 */
public final class Paths {
    private final Kernels kernels;
    private final Shocks shocks;
    private final Rows logLevels = new Rows();
    private final Rows bridgeVariances = new Rows();
    private final Rows jumps = new Rows();
    private final Rows beforeJumps = new Rows();
    private final BitSet jumpSteps = new BitSet();
    private final Rows levels = new Rows();
    private final BitSet levelSteps = new BitSet();

    private final Running[] extremes = {
        new Running(false, false), new Running(false, true), new Running(true, false), new Running(true, true)
    };

    private final OverSteps[] overSteps = {new OverSteps(false), new OverSteps(true)};

    private final Rows laneSkews = new Rows();
    private final float[] evenSkew = Kernels.row();
    private final Rows clocks = new Rows();
    private float clockVariance;
    private final Rows volatilities = new Rows();
    private final BitSet volatilitySteps = new BitSet();
    private boolean skewsByLane;
    private float[] bridgeSkews = {};

    private boolean martingale = true;

    public Paths(Kernels kernels) {
        this(kernels, new Shocks(kernels));
    }

    public Paths(Kernels kernels, Shocks shocks) {
        this.kernels = kernels;
        this.shocks = shocks;
    }

    public Kernels kernels() {
        return kernels;
    }

    public Shocks shocks() {
        return shocks;
    }

    /** Takes the random numbers of this block. */
    public void start(long key) {
        shocks.start(key);
    }

    /** Forgets the last model's paths, and keeps the random numbers. */
    public void clear() {

        martingale = true;
        bridgeSkews = new float[0];
        skewsByLane = false;
        jumpSteps.clear();
        levelSteps.clear();
        volatilitySteps.clear();
        clockVariance = 0;

        for (Running running : extremes) {
            running.known = 0;
        }
        for (OverSteps over : overSteps) {
            over.steps = new int[0];
        }
    }

    /** For a model that admits arbitrage: trading its underlying does not earn zero, so such gains are no control variate. */
    public void admitArbitrage() {
        martingale = false;
    }

    public boolean martingale() {
        return martingale;
    }

    /** ln(S / today's spot). */
    public float[] logLevel(int step) {
        return logLevels.at(step);
    }

    /** The variance of the Brownian bridge that stands for the path inside the step. */
    public float[] bridgeVariance(int step) {
        return bridgeVariances.at(step);
    }

    /** By step, the slope of that variance in the log level, for a model whose variance moves with its price. */
    public void bridgeSkews(float[] byStep) {
        bridgeSkews = byStep;
    }

    /** The same for a model in which it differs from path to path. Such a model gives it for every step. */
    public void bridgeSkews(int step, float[] byLane) {
        skewsByLane = true;
        System.arraycopy(byLane, 0, laneSkews.at(step), 0, Kernels.LANES);
    }

    /**
     * Where a model whose bridge is no measure of its variance writes its clock's time over a step.
     *
     * @param variance of the log level, for a unit of that time
     */
    public float[] clock(int step, float variance) {
        clockVariance = variance;
        return clocks.at(step);
    }

    /** The standard deviation that the log level has had over a step, as far as it tells of the steps to come. */
    public float[] deviation(int step) {
        float[] out = volatilities.at(step);
        if (!volatilitySteps.get(step)) {
            volatilitySteps.set(step);
            float[] variance = clockVariance > 0 ? clocks.at(step) : bridgeVariance(step);
            float scale = clockVariance > 0 ? clockVariance : 1;
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                out[lane] = (float) Math.sqrt(Math.abs(scale * variance[lane]));
            }
        }
        return out;
    }

    /** Books a jump of the log price at the end of a step that is still to be simulated. */
    public void addJump(int step, int lane, float size) {
        jumps(step)[lane] += size;
    }

    /** The same for a whole row, which starts at zero. */
    public float[] jumps(int step) {
        if (!jumpSteps.get(step)) {
            jumpSteps.set(step);
            Arrays.fill(jumps.at(step), 0);
        }
        return jumps.at(step);
    }

    /** Where a model writes the log level that it reaches before the step's jumps. */
    public float[] beforeJumps(int step) {
        return jumpSteps.get(step) ? beforeJumps.at(step) : logLevels.at(step);
    }

    /** The same for a model that writes the step's last level itself. */
    public float[] endOfBridge(int step) {
        jumpSteps.set(step);
        return beforeJumps.at(step);
    }

    public void applyJumps(int step) {
        if (jumpSteps.get(step)) {
            kernels.add(beforeJumps.at(step), jumps.at(step), logLevels.at(step));
        }
    }

    /** S / today's spot. */
    public float[] level(int step) {
        if (!levelSteps.get(step)) {
            levelSteps.set(step);
            kernels.exp(logLevels.at(step), levels.at(step));
        }
        return levels.at(step);
    }

    /**
     * The highest or lowest log level so far: over the ends of all steps, or over the bridges between them. The bridges
     * stop short of the last step's own jump.
     */
    public float[] extreme(boolean high, boolean continuous, int step) {
        return extremes[(high ? 2 : 0) + (continuous ? 1 : 0)].at(step);
    }

    /** The highest or lowest log level over today and the ends of these steps, which leave out the holidays. */
    public float[] extreme(boolean high, int[] steps) {
        return overSteps[high ? 1 : 0].after(steps);
    }

    /** out = the extreme of {@code before} and of one step's bridge, which is drawn by the uniforms whose logarithms are given. */
    public void bridge(boolean high, int step, float[] logU, float[] before, float[] out) {
        if (!skewsByLane) {
            Arrays.fill(evenSkew, step < bridgeSkews.length ? bridgeSkews[step] : 0);
        }
        kernels.bridge(
                high,
                logLevel(step - 1),
                beforeJumps(step),
                bridgeVariance(step),
                skewsByLane ? laneSkews.at(step) : evenSkew,
                logU,
                before,
                out);
    }

    /** Barriers on one calendar watch the same steps as far as each lives, so they share the work. */
    private final class OverSteps {
        private final boolean high;
        private final Rows rows = new Rows();
        private int[] steps = {};

        OverSteps(boolean high) {
            this.high = high;
        }

        float[] after(int[] wanted) {
            int known = Arrays.mismatch(steps, wanted);
            if (known >= 0 && known < wanted.length) {
                for (int i = known; i < wanted.length; i++) {
                    kernels.extreme(high, rows.at(i), logLevel(wanted[i]), rows.at(i + 1));
                }
                steps = wanted;
            }
            return rows.at(wanted.length);
        }
    }

    private final class Running {
        private final boolean high;
        private final boolean continuous;
        private final Rows rows = new Rows();
        private int known;

        Running(boolean high, boolean continuous) {
            this.high = high;
            this.continuous = continuous;
        }

        float[] at(int step) {
            for (; known < step; known++) {
                int next = known + 1;
                if (continuous) {
                    bridge(high, next, shocks.steps(Shocks.Source.BRIDGE).log(known), rows.at(known), rows.at(next));
                } else {
                    kernels.extreme(high, rows.at(known), logLevel(next), rows.at(next));
                }
            }
            return rows.at(step);
        }
    }
}
