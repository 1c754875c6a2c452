package org.pruval.function;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.product.Position;

/** The input of {@code value}. Rates are continuously compounded decimals. */
public record ValueRequest(
        Market market,
        Model model,
        @NotEmpty @Size(max = 10_000) List<Position> positions,
        Simulation simulation) implements Request {
    private static final String DECIMAL = "must be a decimal between -1 and 1: write 2.4% as 0.024";

    private static final String VOLATILITY = "must be a decimal between 0.01 and 3: write 20% as 0.20";

    /**
     * @param valuationDate needed only where there are dates
     * @param surface for the models that are built on one
     */
    public record Market(
            @Positive double spot,

            @Nullable @DecimalMin(value = "-1", message = DECIMAL) @DecimalMax(value = "1", message = DECIMAL)
            Double rate,

            @Nullable @DecimalMin(value = "-1", message = DECIMAL) @DecimalMax(value = "1", message = DECIMAL)
            Double dividendYield,

            @Nullable LocalDate valuationDate,
            @Nullable @Size(min = 1, max = 5000) List<Point> surface,
            @Nullable String calendar,
            @Nullable @Size(max = 5000) List<LocalDate> holidays,
            @Nullable @Size(max = 200) List<CashDividend> dividends) {}

    /** An implied volatility, at an expiry that is a date or a number of years. */
    public record Point(
            @Nullable LocalDate expiry,
            @Nullable Double years,
            @Positive double strike,

            @DecimalMin(value = "0.01", message = VOLATILITY) @DecimalMax(value = "3", message = VOLATILITY)
            double volatility) {}

    /** For one share, at an ex-date or after a number of years. */
    public record CashDividend(
            @Nullable LocalDate exDate,
            @Nullable @Positive Double years,
            @Positive double amount) {}

    public record Model(@NotBlank String name, @Nullable Map<String, Double> parameters) {
        public Map<String, Double> given() {
            return requireNonNullElse(parameters, Map.of());
        }
    }

    /** @param paths null lets the error decide */
    public record Simulation(
            @Nullable @Min(100) @Max(100_000_000) Integer paths, long seed) {
        public static final Simulation DEFAULT = new Simulation(null, 1);
    }
}
