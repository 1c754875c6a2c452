package org.pruval.function;

import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import org.pruval.run.Layout;

/** A function's input. Whatever the entry, {@link org.pruval.input.Binder} builds it and Hibernate Validator checks it. */
public interface Request {
    String RUN_ID_MESSAGE = "must be a run's id as ingest gave it, such as 2019-05-31-0123456789abcdef";

    /** @param run a run file or its folder: a path for a command, and a key in the store for a server */
    record Ingest(@NotBlank String run) implements Request {}

    record Run(
            @Pattern(regexp = Layout.RUN_ID, message = RUN_ID_MESSAGE)
            String runId) implements Request {}

    record Calibrate(
            @Pattern(regexp = Layout.RUN_ID, message = RUN_ID_MESSAGE)
            String runId,

            @NotBlank String underlying,
            @NotBlank String model)
            implements Request {}

    /** @param shard counted from 1 */
    record Price(
            @Pattern(regexp = Layout.RUN_ID, message = RUN_ID_MESSAGE)
            String runId,

            @NotBlank String underlying,
            @Min(1) int shard)
            implements Request {}
}
