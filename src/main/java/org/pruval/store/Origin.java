package org.pruval.store;

/**
 * Where a step's result is stored, for the index.
 *
 * @param sha256 of the result, which tells it from a sound file of other work that has been put in its place
 */
public record Origin(String runId, String name, String sha256) {}
