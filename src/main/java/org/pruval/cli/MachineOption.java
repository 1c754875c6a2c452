package org.pruval.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that the cloud's commands share. */
public final class MachineOption {
    @Option(
            names = "--state-machine",
            paramLabel = "ARN",
            description = "The deployed state machine. Default: PRUVAL_STATE_MACHINE.")
    @Nullable
    String arn;
}
