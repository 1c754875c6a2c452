package org.pruval.run;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.input.InputFile;
import org.pruval.result.Result;
import org.pruval.store.Hash;

/** The name of a run: its valuation date, and a hash of the build and of every input's name and bytes. */
public final class RunId {
    private RunId() {}

    /** @throws BadInputException if this is no run's id */
    public static LocalDate dateOf(@Nullable String runId) {
        try {
            if (runId != null && runId.matches(Layout.RUN_ID)) {
                return LocalDate.parse(runId.substring(0, runId.lastIndexOf('-')));
            }
        } catch (DateTimeParseException noDate) {
            // Reported below.
        }
        throw new BadInputException(
                "bad-value",
                "'" + runId + "' is not a run's id. Give the name of its folder, such as 2019-05-31-0123456789abcdef.");
    }

    public static String of(LocalDate date, Result.Build build, List<InputFile> files) {
        String all =
                files.stream().map(file -> Hash.of(file.name()) + file.sha256()).collect(Collectors.joining());
        return date + "-" + Hash.of(build.sources() + all).substring(0, 16);
    }
}
