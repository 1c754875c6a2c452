package org.pruval.kernel;

import java.util.Arrays;

/**
 * The random numbers of one block of paths, shared by every model. A number depends only on the block's key, its
 * source, its step and its lane: not on what else was asked for, nor on the thread.
 */
public sealed class Shocks permits TiedShocks {
    /** Independent sources of randomness. Add new ones at the end: the position seeds the source. */
    public enum Source {
        PRICE,
        VARIANCE,
        BRIDGE,
        JUMP,
        JUMP_CHOICE,
        CLOCK,
        SECOND_VARIANCE
    }

    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final Kernels kernels;
    private final Sequence[] draws = new Sequence[Source.values().length];
    private final Sequence[] events = new Sequence[Source.values().length];
    private final float[] work = Kernels.row();

    public Shocks(Kernels kernels) {
        this.kernels = kernels;
        Arrays.setAll(draws, source -> new Sequence());
        Arrays.setAll(events, source -> new Sequence());
    }

    /** A well-mixed key from a parent key and a number (the finaliser of SplitMix64). */
    public static long key(long parent, long number) {
        long z = parent + GOLDEN * (number + 1);
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    public void start(long block) {
        for (int source = 0; source < draws.length; source++) {
            draws[source].restart(key(block, 2L * source));
            events[source].restart(key(block, 2L * source + 1));
        }
    }

    /** The source's numbers by time step. */
    @SuppressWarnings("EnumOrdinal")
    public Draws steps(Source source) {
        return draws[source.ordinal()];
    }

    /** Other numbers of the source, by the count of a path's events, such as its jumps. */
    @SuppressWarnings("EnumOrdinal")
    public Draws events(Source source) {
        return events[source.ordinal()];
    }

    /** Whether other underlyings' numbers move with these. Jumps must then be drawn step by step, so that they can fall together. */
    public boolean tied() {
        return false;
    }

    /** A sequence of uniform rows, and their transforms, each computed once. */
    public interface Draws {
        float[] uniform(int index);

        /** The normal quantile of the uniform. */
        float[] normal(int index);

        /** The logarithm of the uniform: minus a unit exponential. */
        float[] log(int index);
    }

    private final class Sequence implements Draws {
        private final int[] state = new int[4 * Kernels.LANES];
        private final Rows uniforms = new Rows();
        private final Rows normals = new Rows();
        private final Rows logs = new Rows();
        private long seed;
        private int drawn;
        private int normalsDrawn;
        private int logsDrawn;

        private void restart(long key) {
            seed = key;
            drawn = 0;
            normalsDrawn = 0;
            logsDrawn = 0;
        }

        @Override
        public float[] uniform(int index) {
            if (drawn == 0) {
                for (int i = 0; i < state.length; i += 2) {
                    long bits = key(seed, i);
                    state[i] = (int) bits;
                    state[i + 1] = (int) (bits >>> 32);
                }
            }
            while (drawn <= index) {
                kernels.uniform(state, uniforms.at(drawn++));
            }
            return uniforms.at(index);
        }

        @Override
        public float[] normal(int index) {
            for (; normalsDrawn <= index; normalsDrawn++) {
                float[] uniform = uniform(normalsDrawn);
                kernels.parabola(uniform, work);
                kernels.log(work, work);
                kernels.normal(uniform, work, normals.at(normalsDrawn));
            }
            return normals.at(index);
        }

        @Override
        public float[] log(int index) {
            for (; logsDrawn <= index; logsDrawn++) {
                kernels.log(uniform(logsDrawn), logs.at(logsDrawn));
            }
            return logs.at(index);
        }
    }
}
