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

    /** A vector of its values, laid out for a joint set that holds all its underlyings. */
    double[] lift(JointSet target, double[] values);
}
