package org.pruval.modelrisk;

public enum Weighting {
    /** For each exposure, whichever of the other two gives the lower prudent value. */
    PRUDENT,
    /** The thesis's weights. */
    EVIDENCE,
    /** Equal weight for each kind of dynamics that fits, and the thesis's weights inside it. */
    PLAUSIBLE
}
