package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.prudent.RegulationSettings;

/** The content of {@code run.yaml}. Paths are relative to it. */
public record RunFile(
        LocalDate valuationDate,

        @Nullable @Pattern(regexp = "[A-Z]{3}", message = "must be three capital letters, such as USD")
        String currency,

        Institution institution,
        @NotBlank String positions,
        @NotEmpty Map<String, Underlying> underlyings,
        ModelRiskSettings modelRisk,
        SimulationSettings simulation,
        RegulationSettings regulation,
        TableFormat tables) {

    private static final String DECIMAL = "must be a decimal between -0.2 and 0.6: write 2.4% as 0.024";

    public record Institution(
            @Nullable String name, @Nullable String lei) {
        public static final Institution DEFAULT = new Institution(null, null);
    }

    /** Rates are continuously compounded. */
    public record Underlying(
            @Nullable String quotes,
            @Nullable String exoticQuotes,
            @Nullable @Positive Double spot,

            @Nullable @DecimalMin(value = "-0.2", message = DECIMAL) @DecimalMax(value = "0.6", message = DECIMAL)
            Double rate,

            @Nullable String curve,

            @Nullable @DecimalMin(value = "-0.2", message = DECIMAL) @DecimalMax(value = "0.6", message = DECIMAL)
            Double dividendYield) {}

    public String reportCurrency() {
        return requireNonNullElse(currency, "USD");
    }
}
