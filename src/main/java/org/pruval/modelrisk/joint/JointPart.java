package org.pruval.modelrisk.joint;

import java.util.List;
import org.pruval.modelrisk.book.WeightedModels;

/** The models that the positions on one underlying, or on one basket, were valued under. */
public interface JointPart {
    /** Its underlyings. */
    List<Marginal> marginals();

    WeightedModels models();

    /** The amount of money that one unit of its positions is on. */
    double unit();

    /** Of each class; {@link JointSet#SIZE} where every member has a price anyway. */
    default int distinct() {
        return JointSet.SIZE;
    }

    /** The share of its weight that one of those keeps. */
    default double fade(String className, int member) {
        return 1;
    }

    /** A vector of its values, laid out for a joint set that holds all its underlyings. */
    double[] lift(JointSet target, double[] values);
}
