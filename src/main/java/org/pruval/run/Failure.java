package org.pruval.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The record that a failed execution leaves, for people to read.
 *
 * @param run the run file's key among the inputs
 * @param runId null if the inputs were never accepted
 */
public record Failure(
        int formatVersion,
        String execution,
        @Nullable String run,
        @Nullable String runId,
        String step,
        String error,
        List<String> message) {
    private static final String PREFIX = "failure-";

    public String fileName() {
        return PREFIX + execution + ".json";
    }

    public static boolean isRecord(String name) {
        return name.startsWith(PREFIX);
    }
}
