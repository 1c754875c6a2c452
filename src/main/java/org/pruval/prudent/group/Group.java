package org.pruval.prudent.group;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.price.PriceBook;
import org.pruval.prudent.price.Security;
import org.pruval.prudent.priced.Regime;
import org.pruval.prudent.uncertainty.InputCurve;
import org.pruval.prudent.uncertainty.PriceInput;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.Spool;

/**
 * The books of each return, and the market that they share.
 *
 * @param bookings of every entity
 * @param whole the consolidation, without the trades inside it; or a single institution's
 * @param solo by entity
 * @param curves by underlying
 */
public record Group(
        Spool<Booking> bookings,
        Books whole,
        Map<String, Books> solo,
        Map<String, PriceInput> inputs,
        Map<String, List<InputCurve>> curves,
        PriceBook prices) {
    /** What leads a message that concerns one solo return only. */
    public static String about(String entity) {
        return "in the solo return of " + entity + ", ";
    }

    /** @param entity null for the whole */
    public Books books(@Nullable String entity) {
        return entity == null ? whole : requireNonNull(solo.get(entity));
    }

    public List<Booking> bookings(@Nullable String entity) {
        Set<String> unmatched = Set.copyOf(books(entity).unmatched());
        return Views.mapped(
                Views.where(bookings, booking -> booking.part().owner().within(entity)),
                booking -> unmatched.contains(booking.part().id()) ? booking.unmatched() : booking);
    }

    /** Those of these positions that have a range of prices. */
    public static List<Security> securities(List<Booking> positions) {
        return positions.stream()
                .flatMap(booking -> Stream.ofNullable(booking.lot())
                        .map(lot -> Security.of(
                                booking.part(),
                                booking.scope(),
                                requireNonNull(booking.instrument()),
                                lot.size(),
                                lot.price())))
                .collect(Spool.collector());
    }

    public PriceBook.Assessed byPrice(List<Booking> positions, Regime regime) {
        return prices.assess(
                securities(positions),
                regime.settings().participation(),
                regime.rules().rates());
    }

    /** With every line that the bank's files give. */
    public Bank assess(Books books, List<Exposure> sensitivities, PriceBook.Assessed byPrice, Regime regime) {
        return new Bank(
                Stream.of(
                                books.assessments(),
                                PriceUncertainty.assess(
                                        sensitivities, inputs, regime.rules().rates()),
                                byPrice.assessments())
                        .flatMap(List::stream)
                        .toList(),
                books.reserves(),
                books.gaps());
    }
}
