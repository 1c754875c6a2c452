package org.pruval.function;

import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.run.Layout;
import org.pruval.run.Plan;

/** A function's input. Whatever the entry, {@link org.pruval.input.document.Binder} builds it and Hibernate Validator checks it. */
public interface Request {
    String RUN_ID_MESSAGE = "must be a run's id as ingest gave it, such as 2019-05-31-0123456789abcdef";

    /**
     * @param run a run file or its folder: a path for a command, and a key among the inputs for a server
     * @param valuationDate if given, the run file must have this date
     */
    record Ingest(@NotBlank String run, @Nullable LocalDate valuationDate) implements Request {}

    record Run(
            @Pattern(regexp = Layout.RUN_ID, message = RUN_ID_MESSAGE)
            String runId) implements Request {}

    /** One of so many equal parts of a step's tasks, counted from 1; all of them if neither is given. */
    record Part(
            @Pattern(regexp = Layout.RUN_ID, message = RUN_ID_MESSAGE)
            String runId,

            @Nullable @Min(1) Integer part,
            @Nullable @Min(1) Integer parts)
            implements Request {

        static List<Part> covering(String runId, int tasks) {
            int parts = Math.min(tasks, Plan.MOST_PARTS);
            return IntStream.rangeClosed(1, parts)
                    .mapToObj(part -> new Part(runId, part, parts))
                    .toList();
        }

        <T> List<T> of(List<T> tasks) {
            if (part == null && parts == null) {
                return tasks;
            }
            if (part == null || parts == null || part > parts) {
                throw new BadInputException("bad-value", "part must be from 1 to parts. Give both, or neither.");
            }
            return tasks.subList(
                    (int) ((part - 1L) * tasks.size() / parts), (int) ((long) part * tasks.size() / parts));
        }
    }
}
