package org.pruval.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * @param terms its filled columns, as read
 * @param row its line in the positions file
 * @param reason why it was not valued
 * @param quoted its values were kept inside the chain's bid and ask
 * @param bid and {@code ask}: that quote for one unit, in the underlying's currency
 */
public record PositionResult(
        String id,
        String underlying,
        String product,
        String exposure,
        double quantity,
        int row,
        boolean valued,
        @Nullable String reason,
        @Nullable String method,
        int paths,
        boolean quoted,
        @Nullable Double bid,
        @Nullable Double ask,
        @JsonUnwrapped Figures figures,
        Map<String, Object> terms) {}
