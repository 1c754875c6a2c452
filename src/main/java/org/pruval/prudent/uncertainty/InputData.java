package org.pruval.prudent.uncertainty;

import java.time.LocalDate;
import java.util.Map;

/** What is known of the bank's valuation inputs on the valuation date. */
public record InputData(LocalDate today, Map<String, PriceInput> prices, InputHistory history) {
    /** With no data, if it is not known. */
    PriceInput input(String name) {
        return prices.getOrDefault(name, PriceInput.withoutData(name));
    }
}
