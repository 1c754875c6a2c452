package org.pruval.function;

/** The answer of a step that writes one result: its key in the store. */
public record Stored(String runId, String key) {}
