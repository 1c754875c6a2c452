package org.pruval.base;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is wrong. Trying again cannot help. */
public final class BadInputException extends RuntimeException {
    private final transient List<Problem> problems;

    public BadInputException(List<Problem> problems) {
        this.problems = problems;
    }

    public BadInputException(String code, String message) {
        this(List.of(Problem.error(code, message)));
    }

    /** Made when it is asked for: beside the errors, every position may have a warning. */
    @Override
    public String getMessage() {
        return problems.stream().map(Problem::describe).collect(Collectors.joining("\n"));
    }

    public List<Problem> problems() {
        return problems;
    }
}
