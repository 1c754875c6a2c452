package org.pruval.modelrisk;

public enum Weighting {
    /** For each exposure, whichever of the other two gives the lower prudent value. */
    PRUDENT,
    /** The thesis's weights. */
    EVIDENCE,
    /** Equal weight for each kind of dynamics that fits, and the thesis's weights inside it. */
    PLAUSIBLE;

    /** The quantile of signed values on their losing side. */
    public double prudentValue(double[] values, double[] evidence, double[] plausible, double confidence) {
        return this == PRUDENT
                ? Math.min(
                        EVIDENCE.prudentValue(values, evidence, plausible, confidence),
                        PLAUSIBLE.prudentValue(values, evidence, plausible, confidence))
                : new Distribution(values, this == EVIDENCE ? evidence : plausible).quantile(1 - confidence);
    }
}
