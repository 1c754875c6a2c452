package org.pruval.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.weighting.Alternative;

/**
 * The model risk AVA, after aggregation, had one setting been different.
 *
 * @param used it is the run's own setting
 * @param remark why a cell has no figure
 */
public record AlternativeAva(
        Alternative.Kind kind,
        String choice,
        boolean used,
        Cell prudent,
        Cell evidence,
        Cell plausible,
        @Nullable String remark) {

    /**
     * @param ava null where re-weighting cannot stand in for a new run
     * @param effectiveModels the least over the underlyings
     * @param reliable there are enough of them for a quantile
     */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record Cell(@Nullable Double ava, double effectiveModels, boolean reliable) {}

    public Cell under(Weighting weighting) {
        return switch (weighting) {
            case PRUDENT -> prudent;
            case EVIDENCE -> evidence;
            case PLAUSIBLE -> plausible;
        };
    }
}
