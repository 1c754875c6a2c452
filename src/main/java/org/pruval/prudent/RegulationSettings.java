package org.pruval.prudent;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.LocalDate;

/** The run file's {@code regulation} section. */
public record RegulationSettings(
        Jurisdiction jurisdiction,

        @Min(value = 1, message = "must be 1 or 2") @Max(value = 2, message = "must be 1 or 2")
        int aggregationMethod) {

    public static final RegulationSettings DEFAULT = new RegulationSettings(Jurisdiction.EU, 1);

    public Aggregation aggregation(LocalDate date) {
        return new Aggregation(aggregationMethod, jurisdiction.aggregationFactor(date));
    }
}
