package org.pruval.result.ava;

/** The JSON view of what a result of format 2 leaves to its row files. */
public interface InRowFiles {}
