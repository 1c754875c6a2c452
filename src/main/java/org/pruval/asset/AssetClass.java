package org.pruval.asset;

import java.util.List;
import org.pruval.contract.RiskCategory;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;

/** A kind of underlying: its market data, its models, and its part of each step. */
public interface AssetClass extends ValuationSteps {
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

    /** For one run. It checks the class's own settings, and may take from the index what is slow to read. */
    MarketReader reader(RunFiles files, MarketIndex index);
}
