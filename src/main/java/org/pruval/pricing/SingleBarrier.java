package org.pruval.pricing;

import org.pruval.contract.Schedule;

/**
 * An option that one barrier knocks out or in. The spot has not reached the barrier, and the expiry is always watched.
 *
 * @param days when the barrier is watched, unless that is continuously
 * @param rebate paid at the hit by a knock-out, and at expiry by a knock-in that was never hit
 */
public record SingleBarrier(
        European option, double level, boolean knocksOut, boolean continuous, Schedule days, double rebate) {}
