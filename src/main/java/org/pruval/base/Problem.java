package org.pruval.base;

import org.jspecify.annotations.Nullable;

/**
 * Something that the user must know, with its place.
 *
 * @param code a stable name for programs to test
 * @param row the line of the file, counted from 1
 * @param message what is wrong and how to fix it
 */
public record Problem(
        Severity severity,
        String code,
        @Nullable String file,
        @Nullable Integer row,
        String message) {

    public enum Severity {
        ERROR,
        WARNING
    }

    public static Problem warning(String code, String message) {
        return new Problem(Severity.WARNING, code, null, null, message);
    }

    public static Problem error(String code, String message) {
        return new Problem(Severity.ERROR, code, null, null, message);
    }

    public Problem at(@Nullable String inFile, @Nullable Integer atRow) {
        return new Problem(severity, code, inFile, atRow, message);
    }

    public String place() {
        return file == null ? "" : row == null ? file : file + ", row " + row;
    }

    public String describe() {
        return Names.of(severity) + ": " + (file == null ? "" : place() + ": ") + message;
    }
}
