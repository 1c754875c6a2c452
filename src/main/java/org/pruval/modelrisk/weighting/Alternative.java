package org.pruval.modelrisk.weighting;

import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.Weights;

/**
 * The weights that another reasonable setting would give the same members.
 *
 * @param evidence and {@code plausible}: by member; empty where re-weighting cannot stand in for a new run
 * @param remark why not
 */
public record Alternative(
        Kind kind,
        String choice,
        double[] evidence,
        double[] plausible,
        @Nullable String remark) {

    public enum Kind {
        LIKELIHOOD,
        CRITERION,
        WITHOUT_CLASS
    }

    /** Under the prudent weighting both sets of weights matter. */
    public double effectiveModels(Weighting weighting) {
        return weighting == Weighting.PRUDENT
                ? Math.min(Weights.effective(evidence), Weights.effective(plausible))
                : Weights.effective(weighting == Weighting.EVIDENCE ? evidence : plausible);
    }
}
