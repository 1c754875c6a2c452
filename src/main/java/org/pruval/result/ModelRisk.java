package org.pruval.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.pruval.modelrisk.Weighting;

/**
 * The model risk of a position or an exposure, before aggregation. A relative measure is null where its base is zero.
 *
 * @param calibrationAva the part of the AVA by which the prudent value lies below the mean of the class that sets it. The rest is
 *     {@code classAva}. Both are null in a result of the first release.
 * @param setBy that class, one for each model set; null if there is no AVA, or all models agree
 * @param weighting the one that gave the prudent value; null if an exposure's underlyings differ in it
 * @param absolute definition 3.3: expected less prudent value
 * @param relative definition 3.4: the same over the size of the expected value
 * @param absoluteToModel definition 3.5: the reference model's value less the prudent value
 * @param relativeToModel definition 3.6
 * @param absoluteDeviation definition 3.7
 * @param worstCase Cont's (3.2); null if no model prices the whole benchmark inside the spreads
 * @param penalisedWorstCase Cont's (3.3)
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record ModelRisk(
        double ava,
        double evidenceAva,
        double plausibleAva,
        @Nullable Double classAva,
        @Nullable Double calibrationAva,
        @Nullable String setBy,
        double standardError,
        @Nullable Double shareOfFairValue,
        @Nullable Weighting weighting,
        double absolute,
        @Nullable Double relative,
        String referenceModel,
        double absoluteToModel,
        @Nullable Double relativeToModel,
        double absoluteDeviation,
        @Nullable Double worstCase,
        double penalisedWorstCase) {}
