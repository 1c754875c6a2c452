package org.pruval.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * @param terms its filled columns, as read
 * @param row its line in the positions file
 * @param reason why it was not valued
 * @param quoted its values were kept inside the chain's bid and ask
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
        @JsonUnwrapped Figures figures,
        Map<String, Object> terms) {}
