package org.pruval.notes;

import org.pruval.contract.BusinessCalendar;
import org.pruval.market.Curve;

/** One underlying of a note. */
public record Leg(String name, Curve curve, BusinessCalendar calendar) {}
