package org.pruval.kernel;

/**
 * The constants of one normal inverse Gaussian step.
 *
 * @param gamma sqrt(alpha^2 - beta^2)
 */
public record NigStep(float drift, float delta, float beta, float gamma) {}
