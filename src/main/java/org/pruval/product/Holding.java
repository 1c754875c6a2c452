package org.pruval.product;

import java.time.LocalDate;
import java.util.List;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Product;

/** A position whose terms have been checked. */
public record Holding<P extends Product>(Position position, P product) {
    /** @param kind what the products of the positions' asset class have in common */
    public static <P extends Product> List<Holding<P>> of(
            List<Position> checked, Class<P> kind, LocalDate today, BusinessCalendar calendar) {
        return checked.stream()
                .map(position -> new Holding<>(position, kind.cast(Products.resolve(position, today, calendar))))
                .toList();
    }
}
