package org.pruval.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A netting set.
 *
 * @param unvalued how many of its positions are missing from its figures
 * @param aggregatedAva what it adds to the total
 */
public record ExposureResult(
        String id,
        List<String> underlyings,
        int positions,
        int unvalued,
        @JsonUnwrapped Figures figures,
        @Nullable Double aggregatedAva) {}
