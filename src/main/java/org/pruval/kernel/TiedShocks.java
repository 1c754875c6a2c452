package org.pruval.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.FastMath;

/**
 * One underlying's random numbers in a Gaussian copula: each normal is a mix of the same normal of some independent
 * factors. Taken alone they are as independent as any, so the underlying's own law is kept.
 */
public final class TiedShocks extends Shocks {
    private final Kernels kernels;
    private final List<Shocks> factors;
    private final Map<Source, Mixed> bySteps = new EnumMap<>(Source.class);
    private final Map<Source, Mixed> byEvents = new EnumMap<>(Source.class);
    private final float[] ones = Kernels.row();
    private Tie tie = new Tie(List.of(1.0), List.of(1.0));
    private double angle;

    public TiedShocks(Kernels kernels, List<Shocks> factors) {
        super(kernels);
        this.kernels = kernels;
        this.factors = factors;
        Arrays.fill(ones, 1);
    }

    /**
     * Forgets what was mixed. It must follow each start of the factors.
     *
     * @param turn the angle by which the price's and the variance's normals are rotated, from the first towards the second
     */
    public void tie(Tie loadings, double turn) {
        tie = loadings;
        angle = turn;
        bySteps.values().forEach(Mixed::restart);
        byEvents.values().forEach(Mixed::restart);
    }

    @Override
    public boolean tied() {
        return factors.size() > 1;
    }

    @Override
    public Draws steps(Source source) {
        return tie.moves().size() == 1 && !turned(source)
                ? factors.get(0).steps(source)
                : bySteps.computeIfAbsent(source, key -> new Mixed(key, false));
    }

    @Override
    public Draws events(Source source) {
        return tie.moves().size() == 1
                ? factors.get(0).events(source)
                : byEvents.computeIfAbsent(source, key -> new Mixed(key, true));
    }

    private boolean turned(Source source) {
        return angle != 0 && (source == Source.PRICE || source == Source.VARIANCE);
    }

    private final class Mixed implements Draws {
        private final Source source;
        private final boolean events;
        private final List<Draws> parts = new ArrayList<>();
        private float[] weights = {};
        private final Rows normals = new Rows();
        private final Rows logs = new Rows();
        private final Rows uniforms = new Rows();
        private final BitSet hasNormal = new BitSet();
        private final BitSet hasLog = new BitSet();
        private final BitSet hasUniform = new BitSet();

        Mixed(Source source, boolean events) {
            this.source = source;
            this.events = events;
            restart();
        }

        void restart() {
            List<Double> loadings = source == Source.JUMP_CHOICE ? tie.jumps() : tie.moves();
            boolean turned = !events && turned(source);
            parts.clear();
            weights = new float[loadings.size() * (turned ? 2 : 1)];
            for (int factor = 0; factor < loadings.size(); factor++) {
                Shocks own = factors.get(factor);
                weights[parts.size()] = (float) (loadings.get(factor) * (turned ? FastMath.cos(angle) : 1));
                parts.add(events ? own.events(source) : own.steps(source));
                if (turned) {
                    weights[parts.size()] =
                            (float) (loadings.get(factor) * FastMath.sin(source == Source.PRICE ? angle : -angle));
                    parts.add(own.steps(source == Source.PRICE ? Source.VARIANCE : Source.PRICE));
                }
            }
            hasNormal.clear();
            hasLog.clear();
            hasUniform.clear();
        }

        @Override
        public float[] normal(int index) {
            float[] row = normals.at(index);
            if (!hasNormal.get(index)) {
                hasNormal.set(index);
                kernels.quadratic(parts.get(0).normal(index), weights[0], 0, row);
                for (int part = 1; part < weights.length; part++) {
                    kernels.addScaled(weights[part], parts.get(part).normal(index), row);
                }
            }
            return row;
        }

        /** ln u = -ln(1 + the odds against it). */
        @Override
        public float[] log(int index) {
            float[] row = logs.at(index);
            if (!hasLog.get(index)) {
                hasLog.set(index);
                JointKernels.BEST.logOdds(normal(index), row);
                kernels.exp(row, row);
                kernels.add(row, ones, row);
                kernels.log(row, row);
                kernels.quadratic(row, -1, 0, row);
            }
            return row;
        }

        @Override
        public float[] uniform(int index) {
            float[] row = uniforms.at(index);
            if (!hasUniform.get(index)) {
                hasUniform.set(index);
                kernels.exp(log(index), row);
            }
            return row;
        }
    }
}
