package org.pruval.modelrisk.book;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Distribution;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.weighting.Alternative;

/**
 * Weighted models, and the linear way from simulated prices to their values. A vector of values holds the members, then
 * each class's best fit.
 */
public interface WeightedModels {
    /**
     * @param distance the Euclidean norm of its errors against the benchmark's mid prices
     * @param inside it prices the whole benchmark inside the spreads
     */
    record Member(String className, double distance, boolean inside) {}

    List<Member> members();

    List<String> classNames();

    double[] evidence();

    double[] plausible();

    List<Alternative> alternatives();

    /** The class that weighs most by the evidence. */
    String leadingClass();

    /** From a simulated vector to a vector of values. */
    double[] expand(double[] simulated);

    /**
     * For each response surface that misses its own design by more than noise of the size of {@code errors} explains: a vector of
     * values that holds this miss for its members, and 0 for all others.
     */
    List<double[]> misses(double[] simulated, List<double[]> errors);

    /** What a change of the simulated vector does to a class's best fit, or, without a class, to the mean by the evidence. */
    default double effect(double[] change, @Nullable String className) {
        double[] values = expand(change);
        return className == null ? Distribution.mean(values, evidence()) : values[bestFit(className)];
    }

    /** The index of a class's best fit in a vector of values; -1 if the class was not fitted. */
    default int bestFit(String className) {
        int index = classNames().indexOf(className);
        return index < 0 ? -1 : members().size() + index;
    }

    default double[] weights(Weighting weighting) {
        return weighting == Weighting.PLAUSIBLE ? plausible() : evidence();
    }
}
