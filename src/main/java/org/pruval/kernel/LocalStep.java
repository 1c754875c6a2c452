package org.pruval.kernel;

/**
 * The constants of one step of dX = L sqrt(v) dW.
 *
 * @param share of the variance that is independent of v's own noise: 1 - rho^2
 * @param twist rho x the volatility of variance x dt
 */
public record LocalStep(float drift, float share, float twist) {}
