package org.pruval.modelrisk.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Split R-hat and the effective sample size of one quantity (Gelman and others, Bayesian Data Analysis, 11.4 and 11.5). */
public record Convergence(double rHat, double effectiveSize) {
    /** What chains that never moved are given. */
    private static final double STUCK = 1e6;

    /** @param chains equally long */
    public static Convergence of(List<double[]> chains) {
        int length = chains.get(0).length / 2;
        List<double[]> halves = chains.stream()
                .flatMap(chain -> Stream.of(
                        Arrays.copyOf(chain, length), Arrays.copyOfRange(chain, chain.length - length, chain.length)))
                .toList();
        double within =
                halves.stream().mapToDouble(StatUtils::variance).average().orElseThrow();
        double pooled = within * (length - 1) / length
                + StatUtils.variance(
                        halves.stream().mapToDouble(StatUtils::mean).toArray());
        if (!(within > 0)) {
            return new Convergence(STUCK, 1);
        }
        IntToDoubleFunction correlation = lag -> 1
                - halves.stream()
                                .mapToDouble(half -> variogram(half, lag))
                                .average()
                                .orElseThrow()
                        / (2 * pooled);
        // Geyer's rule: add the autocorrelations in pairs, while the pairs are positive and falling.
        double time = -1;
        double last = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length; lag += 2) {
            last = Math.min(last, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
            if (last <= 0) {
                break;
            }
            time += 2 * last;
        }
        return new Convergence(Math.min(STUCK, Math.sqrt(pooled / within)), halves.size() * length / Math.max(time, 1));
    }

    private static double variogram(double[] chain, int lag) {
        double sum = 0;
        for (int i = lag; i < chain.length; i++) {
            sum += (chain[i] - chain[i - lag]) * (chain[i] - chain[i - lag]);
        }
        return sum / (chain.length - lag);
    }
}
