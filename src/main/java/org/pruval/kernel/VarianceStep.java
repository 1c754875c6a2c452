package org.pruval.kernel;

/**
 * The constants of one step of dv = kappa (theta - v) dt + sigma sqrt(v) dW. The next v has mean {@code meanBase + decay
 * v} and variance {@code spreadBase + spreadSlope v}.
 *
 * @param leverage A, the weight of the next v in the log price
 */
public record VarianceStep(
        float meanBase, float decay, float spreadBase, float spreadSlope, float halfDt, float leverage) {}
