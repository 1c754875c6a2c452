package org.pruval.asset;

import java.util.List;
import org.pruval.base.Problems;
import org.pruval.input.runfile.RunFile;
import org.pruval.store.Step;

/** The part that one kind of underlying has in each step of a valuation. */
public interface ValuationSteps {
    /** The names of an underlying's calibrations, which may run at the same time. */
    List<String> calibrations(RunFile run);

    Step<?> calibrate(StoredUnderlying underlying, String calibration);

    Step<?> weigh(StoredUnderlying underlying);

    /** @param shard counted from 1 */
    Step<?> price(StoredUnderlying underlying, int shard);

    /** Reads back what its steps stored, and reports what is doubtful in it. */
    ValuedUnderlying collect(StoredUnderlying underlying, Problems problems);
}
