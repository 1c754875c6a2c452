package org.pruval.modelrisk;

import java.util.stream.IntStream;

/** Values under weighted models. The weights sum to 1; models of weight 0 are not in it. */
public final class Distribution {
    private final double[] values;
    private final double[] weights;
    private int size;

    /** After {@link #select}: the weight of the values below the one selected. */
    private double before;

    /** Values beyond the end of {@code allWeights} are ignored. */
    public Distribution(double[] allValues, double[] allWeights) {
        values = new double[allWeights.length];
        weights = new double[allWeights.length];
        for (int i = 0; i < allWeights.length; i++) {
            if (allWeights[i] > 0) {
                values[size] = allValues[i];
                weights[size++] = allWeights[i];
            }
        }
    }

    /** The members in this order, all of which have weight. Selection is several times quicker if they are nearly sorted. */
    public Distribution(double[] allValues, double[] allWeights, int[] order) {
        size = order.length;
        values = new double[size];
        weights = new double[size];
        for (int i = 0; i < size; i++) {
            values[i] = allValues[order[i]];
            weights[i] = allWeights[order[i]];
        }
    }

    /** The mean under these weights: exactly the common value if all models agree. */
    public static double mean(double[] values, double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * (values[i] - values[0]);
        }
        return values[0] + sum;
    }

    /** Definition 3.7. */
    public static double absoluteDeviation(double[] values, double[] weights) {
        double mean = mean(values, weights);
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Math.abs(values[i] - mean))
                .sum();
    }

    /**
     * The thesis's (3.27): each value stands at the middle of its step of the cumulative weight, with straight lines
     * between. Found by selection, as it is taken again for every error estimate.
     */
    public double quantile(double probability) {
        int low = select(probability);
        double offset = probability - (before + weights[low] / 2);
        int neighbour = -1;
        for (int i = offset < 0 ? 0 : low + 1; i < (offset < 0 ? low : size); i++) {
            if (neighbour < 0 || Math.abs(values[i] - values[low]) < Math.abs(values[neighbour] - values[low])) {
                neighbour = i;
            }
        }
        return neighbour < 0
                ? values[low]
                : values[low]
                        + (values[neighbour] - values[low])
                                * Math.abs(offset)
                                * 2
                                / (weights[low] + weights[neighbour]);
    }

    /** The mean of the lowest values, which together have this weight: the last counts in part. */
    public double tailMean(double probability) {
        int edge = select(probability);
        double shortfall = 0;
        for (int i = 0; i < edge; i++) {
            shortfall += weights[i] * (values[edge] - values[i]);
        }
        return values[edge] - shortfall / probability;
    }

    /** The place of the value at which the cumulative weight reaches the probability, with the lower ones before it. */
    private int select(double probability) {
        int low = 0;
        int high = size - 1;
        before = 0;
        while (low < high) {
            int split = partition(low, high);
            double left = 0;
            for (int i = low; i <= split; i++) {
                left += weights[i];
            }
            if (before + left >= probability) {
                high = split;
            } else {
                before += left;
                low = split + 1;
            }
        }
        return low;
    }

    /** Hoare's partition: nothing up to the returned index is larger than anything after it. */
    private int partition(int low, int high) {
        double pivot = values[(low + high) >>> 1];
        int i = low - 1;
        int j = high + 1;
        while (true) {
            do {
                i++;
            } while (values[i] < pivot);
            do {
                j--;
            } while (values[j] > pivot);
            if (i >= j) {
                return j;
            }
            swap(values, i, j);
            swap(weights, i, j);
        }
    }

    private static void swap(double[] array, int i, int j) {
        double kept = array[i];
        array[i] = array[j];
        array[j] = kept;
    }
}
