package org.pruval.base;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is wrong. Trying again cannot help. */
public final class BadInputException extends RuntimeException {
    private final transient List<Problem> problems;

    public BadInputException(List<Problem> problems) {
        super(problems.stream().map(Problem::describe).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public BadInputException(String code, String message) {
        this(List.of(Problem.error(code, message)));
    }

    public List<Problem> problems() {
        return problems;
    }
}
