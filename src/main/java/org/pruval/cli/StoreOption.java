package org.pruval.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that the commands share. */
public final class StoreOption {
    @Option(
            names = "--store",
            paramLabel = "STORE",
            description = "Where runs are kept: a folder or s3://bucket/prefix. Default: PRUVAL_STORE, or runs.")
    @Nullable
    String location;
}
