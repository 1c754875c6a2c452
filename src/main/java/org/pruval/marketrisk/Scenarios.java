package org.pruval.marketrisk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;

/** Equally likely moves of all assets over one horizon. They come in blocks, and are the same on every pass. */
interface Scenarios {
    int count();

    void each(Visitor visitor);

    interface Visitor {
        /** @param growth by asset and scenario: the price at the horizon over today's */
        void visit(int first, int count, double[][] growth);
    }

    /** Every stretch of the horizon's length in the window, so they overlap. */
    record Historical(RiskBook book, int day, int window, int horizon) implements Scenarios {
        @Override
        public int count() {
            return window - horizon + 1;
        }

        @Override
        public void each(Visitor visitor) {
            visitor.visit(
                    0,
                    count(),
                    book.assets().stream()
                            .map(asset -> IntStream.range(0, count())
                                    .mapToDouble(back -> FastMath.exp(
                                            StatUtils.sum(asset.returns(), day - back - horizon + 1, horizon)))
                                    .toArray())
                            .toArray(double[][]::new));
        }
    }

    /** Correlated geometric Brownian motions, which need no steps between today and the horizon. */
    record Simulated(double[] means, double[][] root, int horizon, int count, long seed) implements Scenarios {
        private static final ThreadLocal<Shocks> SHOCKS = ThreadLocal.withInitial(() -> new Shocks(Kernels.BEST));

        @Override
        public void each(Visitor visitor) {
            Shocks shocks = SHOCKS.get();
            double[][] growth = new double[means.length][Kernels.LANES];
            float[] row = Kernels.row();
            double scale = Math.sqrt(horizon);
            for (int first = 0; first < count; first += Kernels.LANES) {
                shocks.start(Shocks.key(seed, first));
                Shocks.Draws draws = shocks.steps(Shocks.Source.PRICE);
                for (int asset = 0; asset < means.length; asset++) {
                    Arrays.fill(row, (float) (means[asset] * horizon));
                    for (int factor = 0; factor < root[asset].length; factor++) {
                        if (root[asset][factor] != 0) {
                            Kernels.BEST.addScaled((float) (root[asset][factor] * scale), draws.normal(factor), row);
                        }
                    }
                    Kernels.BEST.exp(row, row);
                    for (int lane = 0; lane < Kernels.LANES; lane++) {
                        growth[asset][lane] = row[lane];
                    }
                }
                visitor.visit(first, Math.min(Kernels.LANES, count - first), growth);
            }
        }
    }
}
