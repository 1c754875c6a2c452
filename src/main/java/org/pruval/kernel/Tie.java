package org.pruval.kernel;

import java.util.List;

/**
 * How one underlying's random numbers are made of the factors': its rows of two Cholesky factors, as far as the diagonal.
 *
 * @param jumps for the numbers that decide whether it jumps; {@code moves} is for all others
 */
public record Tie(List<Double> moves, List<Double> jumps) {}
