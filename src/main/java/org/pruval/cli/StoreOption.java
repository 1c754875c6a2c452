package org.pruval.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that the commands share. */
public final class StoreOption {
    @Option(names = "--store", paramLabel = "STORE", description = "The folder that runs are kept in. Default: runs.")
    @Nullable
    String location;
}
