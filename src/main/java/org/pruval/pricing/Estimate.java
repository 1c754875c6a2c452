package org.pruval.pricing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.pruval.base.NumericalException;

/** One payoff's Monte Carlo prices under several models, on common paths. More paths can be added to it. */
public final class Estimate {
    /** Errors are measured over this many independent batches. */
    public static final int BATCHES = PathRunner.BATCHES;

    final PathPayoff payoff;

    /** By model. */
    final List<PathPayoff.Sampler> samplers;
    /** By model and control. */
    final double[][] coefficients;
    /** By model: what is added to the mean of residual less controls. */
    final double[] known;
    /** By model. */
    final List<List<RarePaths>> rarePaths;

    /** By model and batch. */
    final double[][] sums;

    /** By model. */
    final int[] pathsABatch;

    /** Some paths of each batch, under one model. */
    record Stretch(int model, int from, int to) {}

    /** The sums by batch of paths that have been seen, and do not count yet. */
    final Map<Stretch, double[]> ahead = new HashMap<>();

    Estimate(PathPayoff payoff, List<PathPayoff.Sampler> samplers, double[][] coefficients) {
        this.payoff = payoff;
        this.samplers = samplers;
        this.coefficients = coefficients;
        this.pathsABatch = new int[coefficients.length];
        this.known = new double[coefficients.length];
        this.rarePaths = new ArrayList<>(Collections.nCopies(coefficients.length, List.of()));
        this.sums = new double[coefficients.length][BATCHES];
    }

    void count(Stretch stretch) {
        sums[stretch.model] = MathArrays.ebeAdd(sums[stretch.model], requireNonNull(ahead.remove(stretch)));
        pathsABatch[stretch.model] = stretch.to;
    }

    public int models() {
        return known.length;
    }

    public int paths(int model) {
        return pathsABatch[model] * BATCHES;
    }

    /** The payoff's {@link PathPayoff#hedge}, with the controls that were fitted for this model. */
    public Map<European, Double> hedge(int model) {
        return payoff.hedge(coefficients[model]);
    }

    /** Not yet held to the payoff's bounds. */
    public double price(int model) {
        double price = known[model] + StatUtils.sum(sums[model]) / paths(model);
        if (!Double.isFinite(price)) {
            throw new NumericalException("the simulation gave no finite price");
        }
        return price;
    }

    /** One plausible error of the price for each batch. Their root mean square is its standard error. */
    public double[] errors(int model) {
        double[] errors = errors(sums[model], pathsABatch[model]);
        // Batches that lack a rare kind of path agree, and are all wrong.
        // What they lack keeps its sign from one model or product to the next, so it nets as the prices do.
        double[] parts = rarePaths.get(model).stream()
                .mapToDouble(part -> part.error(paths(model)))
                .toArray();
        // Each part is rough, so one may not offset another.
        double least = Math.copySign(Arrays.stream(parts).map(Math::abs).sum(), StatUtils.sum(parts));
        double lacking = least * least - StatUtils.sumSq(errors) / BATCHES;
        for (int batch = 0; lacking > 0 && batch < BATCHES; batch++) {
            errors[batch] += Math.copySign(Math.sqrt(lacking), batch % 2 == 0 ? least : -least);
        }
        return errors;
    }

    /** The same from each batch's sum. */
    public static double[] errors(double[] byBatch, int pathsInEach) {
        double mean = StatUtils.sum(byBatch) / BATCHES;
        return Arrays.stream(byBatch)
                .map(sum -> (sum - mean) / pathsInEach / Math.sqrt(BATCHES - 1))
                .toArray();
    }

    /** @param pricer of that model */
    public Greeks greeks(int model, VanillaPricer pricer, Bumps.Total total) {
        return payoff.greeks(coefficients[model], pricer)
                .completed(total, payoff.greeks(coefficients[model], total.flat()));
    }

    public double standardError(int model) {
        return Math.sqrt(StatUtils.sumSq(errors(model)) / BATCHES);
    }
}
