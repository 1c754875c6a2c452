package org.pruval.kernel;

/**
 * A function L of the log level during one step, on evenly spaced nodes. It is flat beyond them.
 *
 * @param origin the log level of the first node
 * @param density nodes to a unit of log level
 * @param bends g = L' / 2L
 */
public record LocalTable(float origin, float density, float[] values, float[] bends) {}
