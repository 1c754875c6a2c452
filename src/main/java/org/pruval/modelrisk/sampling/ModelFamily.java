package org.pruval.modelrisk.sampling;

import java.util.List;
import org.pruval.model.Dynamics;
import org.pruval.model.ModelState;
import org.pruval.model.parametric.Parameter;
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

    Dynamics dynamics();

    /** Those that {@code modelRisk.parameters} may fix or bound. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** False if it fits any chain by construction, so that no count of parameters can rank it. It then has no evidence weight. */
    default boolean hasLikelihood() {
        return true;
    }

    /** The class whose members have the same European prices as this one's; as a rule, itself. */
    default String europeansOf() {
        return name();
    }

    /** Its calibration where only the European prices are wanted, which may be less work. */
    default Candidates calibrateEuropeans(CalibrationData data, ModelRiskSettings settings, long seed) {
        return calibrate(data, settings, seed);
    }

    /** @throws NumericalException if it cannot be fitted */
    Candidates calibrate(CalibrationData data, ModelRiskSettings settings, long seed);
}
