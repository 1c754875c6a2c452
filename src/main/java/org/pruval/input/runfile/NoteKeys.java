package org.pruval.input.runfile;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The run file's keys that only notes need. */
public final class NoteKeys {
    private static final String CORRELATION = "must be a decimal between -1 and 1: write 70% as 0.70";
    private static final String ENDS = "must be two numbers, such as [0.85, 0.96]";

    private NoteKeys() {}

    /** @param spread between its bid and its ask */
    public record Correlation(
            @Size(min = 2, max = 2, message = "must name two underlyings")
            List<String> between,

            @Nullable @DecimalMin(value = "-1", message = CORRELATION) @DecimalMax(value = "1", message = CORRELATION)
            Double value,

            @Nullable @Size(min = 2, max = 2, message = ENDS)
            List<
                            @DecimalMin(value = "-1", message = CORRELATION)
                            @DecimalMax(value = "1", message = CORRELATION) Double>
                    range,

            @Nullable @PositiveOrZero @DecimalMax(value = "0.5", message = "must be a decimal: write 4 points as 0.04")
            Double spread) {}

    /** @param correlation of the underlying with the price of its own currency in this one */
    public record Quanto(
            String underlying,
            String currency,

            @PositiveOrZero @DecimalMax(value = "1", message = "must be a decimal: write 9% as 0.09")
            double fxVolatility,

            @DecimalMin(value = "-1", message = CORRELATION) @DecimalMax(value = "1", message = CORRELATION)
            double correlation,

            @Nullable @Size(min = 2, max = 2, message = ENDS)
            List<
                            @DecimalMin(value = "-1", message = CORRELATION)
                            @DecimalMax(value = "1", message = CORRELATION) Double>
                    range) {}

    /** Of the notes that pay in one currency. */
    public record Discounting(
            @Nullable
            @DecimalMin(value = "-0.2", message = RunFile.DECIMAL)
            @DecimalMax(value = "0.6", message = RunFile.DECIMAL)
            Double rate,

            @Nullable String curve) {}
}
