package org.pruval.function;

import java.util.List;

/** The answer of a step: the keys of its results in the store. */
public record Stored(String runId, List<String> keys) {}
