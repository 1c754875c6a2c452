package org.pruval.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects problems, so that the user sees all of them at once. */
public final class Problems {

    private final List<Problem> found;

    /** The errors in the whole list, which all views share. */
    private final int[] total;

    private final int mostErrors;
    private final @Nullable String file;
    private final @Nullable Integer row;
    private final String subject;
    private int errors;

    public Problems() {
        this(new ArrayList<>());
    }

    /** @param into an empty list. Where each position may have a problem, it is a spool. */
    public Problems(List<Problem> into) {
        this(into, Integer.MAX_VALUE);
    }

    /** At so many errors it throws them, so that a file that is wrong throughout is refused quickly. */
    public Problems(List<Problem> into, int mostErrors) {
        this(into, new int[1], mostErrors, null, null, "");
    }

    private Problems(
            List<Problem> found,
            int[] total,
            int mostErrors,
            @Nullable String file,
            @Nullable Integer row,
            String subject) {
        this.found = found;
        this.total = total;
        this.mostErrors = mostErrors;
        this.file = file;
        this.row = row;
        this.subject = subject;
    }

    /** A view that adds to the same list, and gives its problems this place. */
    public Problems at(@Nullable String inFile, @Nullable Integer atRow) {
        return new Problems(found, total, mostErrors, inFile, atRow, subject);
    }

    /** The same view, not yet failed. */
    public Problems afresh() {
        return at(file, row);
    }

    public Problems atRow(@Nullable Integer atRow) {
        return at(file, atRow);
    }

    /** A view whose messages start with the name of what they are about. */
    public Problems about(String name) {
        return new Problems(found, total, mostErrors, file, row, name + ": ");
    }

    public void error(String code, String message) {
        errors++;
        found.add(Problem.error(code, subject + message).at(file, row));
        if (++total[0] == mostErrors) {
            found.add(Problem.error(
                    "too-many-errors",
                    "reading stopped after " + mostErrors + " errors. Mend these, and check again."));
            throw new BadInputException(all());
        }
    }

    /** One that was found earlier, with its own place. */
    public void add(Problem problem) {
        Problems there = new Problems(found, total, mostErrors, problem.file(), problem.row(), "");
        if (problem.severity() == Problem.Severity.ERROR) {
            there.error(problem.code(), problem.message());
        } else {
            there.warning(problem.code(), problem.message());
        }
    }

    /** Those after the first so many, to be {@linkplain #repeat repeated}. Those at this view's place lose it. */
    public List<Problem> since(int known) {
        return all().subList(known, found.size()).stream()
                .map(problem -> Objects.equals(problem.file(), file) && Objects.equals(problem.row(), row)
                        ? problem.at(null, null)
                        : problem)
                .toList();
    }

    /** As {@link #add}, but one without a place gets this view's. */
    public void repeat(Problem problem) {
        add(problem.file() == null ? problem.at(file, row) : problem);
    }

    /** Those of another list that this one lacks, under a subject. */
    public void addNew(List<Problem> others, String about) {
        int known = found.size();
        Arrays.stream(Views.firsts(Views.joined(all(), others)))
                .filter(place -> place >= known)
                .mapToObj(place -> others.get(place - known))
                .forEach(problem -> add(new Problem(
                        problem.severity(), problem.code(), problem.file(), problem.row(), about + problem.message())));
    }

    /** Fails this view for an error that is in the list already. */
    public void alreadyReported() {
        errors++;
    }

    public void warning(String code, String message) {
        found.add(Problem.warning(code, subject + message).at(file, row));
    }

    /** Whether an error was reported through this very view. */
    public boolean failed() {
        return errors > 0;
    }

    /** Those so far. */
    public List<Problem> all() {
        return Views.of(found.size(), found::get);
    }

    /** In the whole list. */
    public int errorCount() {
        return total[0];
    }

    public void throwIfErrors() {
        if (errorCount() > 0) {
            throw new BadInputException(all());
        }
    }
}
