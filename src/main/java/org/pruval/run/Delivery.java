package org.pruval.run;

/** Where a run's reports were delivered. */
public record Delivery(String runId, String pdf, String xlsx) {}
