package org.pruval.kernel;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One block of paths under one model. A model fills it; payoffs read it, and share what is derived from it. Row 0 is
 * today, and row k the end of step k.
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

    private float[] bridgeSkews = {};

    public Paths(Kernels kernels) {
        this.kernels = kernels;
        this.shocks = new Shocks(kernels);
    }

    public Kernels kernels() {
        return kernels;
    }

    public Shocks shocks() {
        return shocks;
    }

    /** Forgets the last model's paths, and keeps the random numbers. */
    public void clear() {
        bridgeSkews = new float[0];
        jumpSteps.clear();
        levelSteps.clear();

        for (Running running : extremes) {
            running.known = 0;
        }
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
                    float[] logU = shocks.steps(Shocks.Source.BRIDGE).log(known);
                    kernels.bridge(
                            high,
                            logLevel(known),
                            beforeJumps(next),
                            bridgeVariance(next),
                            next < bridgeSkews.length ? bridgeSkews[next] : 0,
                            logU,
                            rows.at(known),
                            rows.at(next));
                } else {
                    kernels.extreme(high, rows.at(known), logLevel(next), rows.at(next));
                }
            }
            return rows.at(step);
        }
    }
}
