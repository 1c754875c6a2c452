package org.pruval.product.note;

import static java.util.Objects.requireNonNull;

import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Product;
import org.pruval.contract.Terms;

/** A position's terms: the name of a term sheet, and a size. The run reads the rest from that sheet. */
public record NoteHolding(String termSheet, double notional) implements Product {
    public static final String PRODUCT = "autocallable";

    public record Written(
            @NotNull(message = "the name of a term sheet") String termSheet,

            @NotNull(message = "a positive amount; a note that the bank has issued has a quantity of -1")
            @Positive(message = "a positive amount; a note that the bank has issued has a quantity of -1")
            Double notional)
            implements Terms {
        @Override
        public NoteHolding resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            return new NoteHolding(termSheet, notional);
        }
    }

    /** From a position's terms, once they have been checked. */
    public static double notionalOf(Map<String, Object> terms) {
        return ((Number) requireNonNull(terms.get("notional"))).doubleValue();
    }

    /** Its dates are in the term sheet. */
    @Override
    public double years() {
        return 0;
    }
}
