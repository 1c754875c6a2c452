package org.pruval.rates;

import java.util.List;
import org.pruval.base.Names;

/** The prices of a reverse floater. The first two are the paper's, and ignore the floor. */
public enum RateModel {
    GARCH_PUBLISHED,
    FORWARD_CURVE,
    BUILDING_BLOCKS,
    GARCH_SIMULATION;

    public static final List<RateModel> ALL = List.of(values());
    public static final List<String> NAMES = Names.all(RateModel.class);

    public boolean floors() {
        return this == BUILDING_BLOCKS || this == GARCH_SIMULATION;
    }
}
