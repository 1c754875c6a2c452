package org.pruval.modelrisk.book;

import org.hipparchus.util.MathArrays;

/**
 * A part of a simulated product that each model prices exactly. The response surfaces get only the rest.
 *
 * @param values as a vector of values
 * @param simulated as a simulated vector
 */
record ExactPart(double[] values, double[] simulated) {
    ExactPart times(double factor) {
        return new ExactPart(MathArrays.scale(factor, values), MathArrays.scale(factor, simulated));
    }
}
