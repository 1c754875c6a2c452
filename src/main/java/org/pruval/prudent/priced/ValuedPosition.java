package org.pruval.prudent.priced;

import java.util.Optional;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.product.Position;
import org.pruval.prudent.accounts.Booking;

/**
 * A priced position, with what the templates need of it.
 *
 * @param mid its value at the middle of its firm quote, or else under the models
 */
public record ValuedPosition(Position position, Booking booking, PricedBook.PricedPosition outcome, double mid) {
    /** A note as its Greeks on one underlying show it. Empty for any other position. */
    public Optional<ValuedPosition> leg(String underlying) {
        return Optional.ofNullable(outcome.basket())
                .map(basket -> basket.byUnderlying().get(underlying))
                .map(greeks -> new ValuedPosition(
                        position,
                        booking,
                        new PricedBook.PricedPosition(
                                outcome.method(), outcome.paths(), false, outcome.measures(), greeks),
                        mid));
    }

    /**
     * A booked value per unit, or in another currency, would pass for a huge AVA or for none.
     *
     * @param rate of the reports' currency for one unit of the position's
     */
    public static void warnOfBookedValue(Position position, Measures measures, double rate, Problems problems) {
        double modelled = measures.values().under(Weighting.EVIDENCE).expectedValue();
        double range = measures.histogram().high() - measures.histogram().low();
        Double booked = position.fairValue();
        if (booked != null && Math.abs(booked * rate - modelled) > 0.25 * Math.abs(modelled) + range) {
            problems.warning(
                    "fair-value-gap",
                    Text.format(
                            "fair_value is %,.2f, but the models give about %,.2f. Check that it is signed and for the whole position.",
                            booked * rate, modelled));
        }
    }
}
