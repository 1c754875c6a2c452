package org.pruval.prudent.priced;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.pricing.Greeks;
import org.pruval.product.Position;
import org.pruval.prudent.accounts.Booking;

/**
 * A priced position, with what the templates need of it.
 *
 * @param mid its value at the middle of its firm quote, or else under the models
 */
public record ValuedPosition(Kind kind, Booking booking, Outcome outcome, double mid) {
    /** What is kept of its terms. */
    public record Kind(String underlying, String product, String exposure) {
        public static Kind of(Position position) {
            return new Kind(requireNonNull(position.underlying()), position.productName(), position.exposureId());
        }
    }

    /**
     * What the AVA lines need of its prices.
     *
     * @param expectedValue by the evidence
     * @param model the reference model
     */
    public record Outcome(
            boolean quoted,
            double fairValue,
            double expectedValue,
            double absoluteDeviation,
            String model,
            Greeks greeks,
            PricedBook.@Nullable BasketGreeks basket) {
        public static Outcome of(PricedBook.PricedPosition priced) {
            Measures measures = priced.measures();

            return new Outcome(
                    priced.quoted(),
                    measures.values().fairValue(),
                    measures.values().under(Weighting.EVIDENCE).expectedValue(),
                    measures.dispersion().absoluteDeviation(),
                    measures.reference().model(),
                    priced.greeks(),
                    priced.basket());
        }
    }

    String id() {
        return booking.part().id();
    }

    /** A note as its Greeks on one underlying show it. Empty for any other position. */
    public Optional<ValuedPosition> leg(String underlying) {
        return Optional.ofNullable(outcome.basket())
                .map(basket -> basket.byUnderlying().get(underlying))
                .map(greeks -> new ValuedPosition(
                        kind,
                        booking,
                        new Outcome(
                                false,
                                outcome.fairValue,
                                outcome.expectedValue,
                                outcome.absoluteDeviation,
                                outcome.model,
                                greeks,
                                null),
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
