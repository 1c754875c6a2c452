package org.pruval.kernel;

/**
 * One observation of a note. A condition holds in the share 1/2 + slope x (its distance from the level), within 0 and 1.
 *
 * @param coupon and {@code redemption}: present values
 * @param memory 1 if a missed coupon stays owed, else 0
 */
public record ObservationStep(
        float couponBarrier,
        float slope,
        float coupon,
        float memory,
        float callLevel,
        float callSlope,
        float redemption) {}
