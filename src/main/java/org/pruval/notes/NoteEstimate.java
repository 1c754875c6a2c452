package org.pruval.notes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.NumericalException;
import org.pruval.pricing.Estimate;

/** One note's simulated values under a list of scenarios, on common paths. More paths can be added to it. */
public final class NoteEstimate {
    /**
     * @param call the chance that it is called before its last date
     * @param knockIn the chance that it reaches that date uncalled and knocked in
     * @param life the expected years to its last payment
     */
    public record Chances(double call, double knockIn, double life) {}

    final NotePayoff payoff;

    /** Known exactly. */
    private final double due;

    /** By scenario and batch. */
    final double[][] sums;

    /** By scenario, batch and figure: the paths alive at the last date, those knocked in, and their years. */
    final double[][][] counts;

    /** By scenario. */
    final int[] pathsABatch;

    NoteEstimate(NotePayoff payoff, double due, int scenarios, boolean counting) {
        this.payoff = payoff;
        this.due = due;
        pathsABatch = new int[scenarios];
        sums = new double[scenarios][Estimate.BATCHES];
        counts = new double[counting ? scenarios : 0][Estimate.BATCHES][3];
    }

    public int paths(int scenario) {
        return pathsABatch[scenario] * Estimate.BATCHES;
    }

    public double price(int scenario) {
        double price = due + StatUtils.sum(sums[scenario]) / paths(scenario);
        if (!Double.isFinite(price)) {
            throw new NumericalException("the simulation gave no finite price");
        }
        return price;
    }

    /** One plausible error of the price for each batch. */
    public double[] errors(int scenario) {
        return Estimate.errors(sums[scenario], pathsABatch[scenario]);
    }

    /** Of an estimate of prices, not of differences. */
    public Chances chances(int scenario) {
        IntToDoubleFunction mean = figure -> Arrays.stream(counts[scenario])
                        .mapToDouble(batch -> batch[figure])
                        .sum()
                / paths(scenario);
        return new Chances(1 - mean.applyAsDouble(0), mean.applyAsDouble(1), mean.applyAsDouble(2));
    }
}
