package org.pruval.asset;

import java.util.List;
import org.pruval.base.Problems;
import org.pruval.contract.RiskCategory;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.store.Step;

/** A kind of underlying: its market data, its models, and its part of each step. */
public interface AssetClass {
    /** That of its products. */
    RiskCategory category();

    /** The key of an underlying that names its market data. */
    String marketKey();

    /** Whether this underlying gives that key. */
    boolean claims(RunFile.Underlying underlying);

    /** The names that a position's {@code booking_model} may have. */
    List<String> bookingModels(RunFile run);

    /** Whether it assesses price uncertainty and close-out costs. If not, the bank's files must. */
    boolean assessesInputs();

    /** For one run. It checks the class's own settings. */
    MarketReader reader(RunFiles files);

    /** The names of an underlying's calibrations, which may run at the same time. */
    List<String> calibrations(RunFile run);

    Step<?> calibrate(StoredUnderlying underlying, String calibration);

    Step<?> weigh(StoredUnderlying underlying);

    /** @param shard counted from 1 */
    Step<?> price(StoredUnderlying underlying, int shard);

    /** Reads back what its steps stored, and reports what is doubtful in it. */
    ValuedUnderlying collect(StoredUnderlying underlying, Problems problems);
}
