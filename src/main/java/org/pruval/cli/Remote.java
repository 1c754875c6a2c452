package org.pruval.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pruval.cloud.Executions.Execution;
import org.pruval.function.FailFunction;
import org.pruval.run.Layout;

/** What the cloud's commands share. */
final class Remote {
    private Remote() {}

    /** The run's id, of an execution that has succeeded or that failed after its inputs were accepted. */
    static Optional<String> runId(Execution execution) {
        Matcher id = Pattern.compile("(?:\"runId\": ?\"|/)(" + Layout.RUN_ID + ")(?:\"|/failure-)")
                .matcher(execution.output() + " " + execution.cause());
        return id.find() ? Optional.of(id.group(1)) : Optional.empty();
    }

    /** Says why an execution that has ended did not succeed, and returns the exit status. */
    static int explain(Execution execution) {
        if (execution.output() != null) {
            return Main.COMPLETE;
        }
        Console.ERR.println("error: " + execution.name() + " ended as " + execution.status() + ". "
                + requireNonNullElse(execution.cause(), "").strip());
        return switch (requireNonNullElse(execution.error(), "")) {
            case FailFunction.INCOMPLETE -> Main.INCOMPLETE;
            case FailFunction.BAD_INPUT -> Main.BAD_INPUT;
            default -> Main.FAILED;
        };
    }
}
