package org.pruval.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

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
    private double[] loadings = {1};

    public TiedShocks(Kernels kernels, List<Shocks> factors) {
        super(kernels);
        this.kernels = kernels;
        this.factors = factors;
        Arrays.fill(ones, 1);
    }

    /**
     * Forgets what was mixed. It must follow each start of the factors.
     *
     * @param onFactors its row of the correlations' Cholesky factor, as far as the diagonal
     */
    public void tie(double[] onFactors) {
        loadings = onFactors;
        bySteps.values().forEach(Mixed::restart);
        byEvents.values().forEach(Mixed::restart);
    }

    @Override
    public boolean tied() {
        return factors.size() > 1;
    }

    @Override
    public Draws steps(Source source) {
        return loadings.length == 1
                ? factors.get(0).steps(source)
                : bySteps.computeIfAbsent(source, key -> new Mixed(factor -> factor.steps(key)));
    }

    @Override
    public Draws events(Source source) {
        return loadings.length == 1
                ? factors.get(0).events(source)
                : byEvents.computeIfAbsent(source, key -> new Mixed(factor -> factor.events(key)));
    }

    private final class Mixed implements Draws {
        private final List<Draws> parts;
        private final Rows normals = new Rows();
        private final Rows logs = new Rows();
        private final Rows uniforms = new Rows();
        private final BitSet hasNormal = new BitSet();
        private final BitSet hasLog = new BitSet();
        private final BitSet hasUniform = new BitSet();

        Mixed(Function<Shocks, Draws> of) {
            parts = factors.stream().map(of).toList();
        }

        void restart() {
            hasNormal.clear();
            hasLog.clear();
            hasUniform.clear();
        }

        @Override
        public float[] normal(int index) {
            float[] row = normals.at(index);
            if (!hasNormal.get(index)) {
                hasNormal.set(index);
                kernels.quadratic(parts.get(0).normal(index), (float) loadings[0], 0, row);
                for (int factor = 1; factor < loadings.length; factor++) {
                    kernels.addScaled(
                            (float) loadings[factor], parts.get(factor).normal(index), row);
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
