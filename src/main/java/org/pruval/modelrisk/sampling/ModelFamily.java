package org.pruval.modelrisk.sampling;

import org.pruval.model.ModelState;
import org.pruval.modelrisk.ModelRiskSettings;

/** A class of equity models, as the steps see it: it turns market data into fitted states. */
public interface ModelFamily {
    /** As a run file lists it. */
    String name();

    /** The record that its states are stored as. */
    Class<? extends ModelState> stateType();

    /** False if it matches today's forwards but no later ones, so that its paths admit arbitrage. */
    default boolean martingale() {
        return true;
    }

    /** @throws NumericalException if it cannot be fitted */
    Candidates calibrate(CalibrationData data, ModelRiskSettings settings, long seed);
}
