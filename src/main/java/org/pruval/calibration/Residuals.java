package org.pruval.calibration;

import java.util.function.UnaryOperator;

/** What a fit squares and adds up, as a function of the model's prices. */
interface Residuals extends UnaryOperator<double[]> {
    /** The same to first order, for prices close to these, whose residuals are known. It may be quicker. */
    default Residuals near(double[] prices, double[] residuals) {
        return this;
    }
}
