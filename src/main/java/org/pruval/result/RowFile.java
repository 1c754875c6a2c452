package org.pruval.result;

/**
 * A part of a table that {@code result.json} leaves out: gzipped JSON, with one row on each line.
 *
 * @param file its path from the result's folder
 * @param sha256 of the file as it is stored
 */
public record RowFile(Kind table, String file, int rows, String sha256) {
    public static final String FOLDER = "rows/";

    public enum Kind {
        POSITIONS,
        /** The input rows behind the AVA lines. */
        PARTS
    }
}
