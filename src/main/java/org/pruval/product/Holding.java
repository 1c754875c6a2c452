package org.pruval.product;

import java.time.LocalDate;
import java.util.List;
import org.pruval.base.Views;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Product;

/** A position whose terms have been checked. */
public record Holding<P extends Product>(Position position, P product) {
    /** @param kind what the products of the positions' asset class have in common */
    public static <P extends Product> List<Holding<P>> of(
            List<Position> checked, Class<P> kind, LocalDate today, BusinessCalendar calendar) {
        return List.copyOf(view(checked, kind, today, calendar));
    }

    /** The same for a whole book: each is made when it is asked for. */
    public static <P extends Product> List<Holding<P>> view(
            List<Position> checked, Class<P> kind, LocalDate today, BusinessCalendar calendar) {
        return Views.mapped(
                checked, position -> new Holding<>(position, kind.cast(Products.resolve(position, today, calendar))));
    }
}
