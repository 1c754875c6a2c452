package org.pruval.modelrisk;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;

/** Arithmetic on weights that may be far too small for a double, so are kept as logarithms. */
public final class Weights {
    /** The thesis drops the lightest models, up to this much weight in all. */
    public static final double PRUNED = 1e-3;

    private Weights() {}

    public static double logSum(double[] logs) {
        double most = StatUtils.max(logs);
        return Double.isInfinite(most)
                ? most
                : most
                        + FastMath.log(Arrays.stream(logs)
                                .map(log -> FastMath.exp(log - most))
                                .sum());
    }

    public static double[] normalised(double[] logs) {
        double most = StatUtils.max(logs);
        return summingToOne(
                Arrays.stream(logs).map(log -> FastMath.exp(log - most)).toArray());
    }

    public static double[] summingToOne(double[] weights) {
        double total = StatUtils.sum(weights);
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Kish's effective sample size, for weights that sum to 1; 0 for none. */
    public static double effective(double[] weights) {
        double squares = StatUtils.sumSq(weights);
        return squares == 0 ? 0 : 1 / squares;
    }

    /** Models of equal weight stay or go together. */
    public static double[] pruned(double[] weights) {
        double[] rising = Arrays.stream(weights).sorted().toArray();
        int lightestKept = 0;
        for (double dropped = rising[0]; dropped <= PRUNED; dropped += rising[lightestKept]) {
            lightestKept++;
        }
        double least = rising[lightestKept];
        return summingToOne(Arrays.stream(weights)
                .map(weight -> weight < least ? 0 : weight)
                .toArray());
    }

    /** Systematic resampling: the weights in whole multiples of 1 / count, so that at most so many are not zero. */
    public static double[] resampled(double[] weights, int count) {
        double[] shares = new double[weights.length];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double before = Math.rint(sum * count);
            sum += weights[i];
            shares[i] = Math.rint(sum * count) - before;
        }
        return summingToOne(shares);
    }
}
