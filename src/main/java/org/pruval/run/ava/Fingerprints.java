package org.pruval.run.ava;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.prudent.accounts.Booking;
import org.pruval.store.Hash;
import org.pruval.store.Json;

/** Short hashes by which the next run tells a changed trade from a market move. Stored runs hold them, so they must not change. */
final class Fingerprints {
    private Fingerprints() {}

    /** It leaves out what changes by itself as a trade ages, or is marked again. */
    static String ofTrade(Position position, Booking booking) {
        ObjectNode terms = Json.tree(position.written()).remove(List.of("fairValue", "book"));
        position.terms().keySet().stream()
                .filter(term -> Products.term(term).running())
                .forEach(terms::remove);
        return of(Arrays.asList(terms, booking.scope(), booking.treatment()));
    }

    static String ofMarket(LocalDate date, double exchangeRate, List<?> market) {
        return of(List.of(date, exchangeRate, market));
    }

    private static String of(List<?> parts) {
        return Hash.of(Json.compact(parts)).substring(0, 12);
    }
}
