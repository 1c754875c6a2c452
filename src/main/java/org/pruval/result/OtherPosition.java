package org.pruval.result;

import org.pruval.prudent.accounts.Booking;

/**
 * A position that the models did not price.
 *
 * @param fairValue as booked, in the reports' currency
 */
public record OtherPosition(String id, int row, String product, Booking.Treatment treatment, double fairValue) {}
