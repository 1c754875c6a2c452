package org.pruval.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problem;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.prudent.Aggregation;
import org.pruval.prudent.RegulationSettings;

/**
 * {@code result.json}: every figure of a run. Amounts are signed, for the whole position, in the report's currency.
 * docs/results.md describes the fields; users' programs depend on their names.
 */
public record Result(
        int formatVersion,
        String runId,
        Status status,
        LocalDate valuationDate,
        String currency,
        Institution institution,
        Ava ava,
        Totals totals,
        Aggregation aggregation,
        List<Sensitivity> sensitivity,
        List<ExposureResult> exposures,
        List<PositionResult> positions,
        List<UnderlyingResult> underlyings,
        List<Problem> problems,
        Settings settings,
        Build build,
        List<Input> inputs) {

    public enum Status {
        COMPLETE,
        INCOMPLETE
    }

    public record Institution(
            @Nullable String name, @Nullable String lei) {}

    /** After aggregation. A category that was not assessed is null, never zero, and is not in the total. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record Ava(
            double modelRisk,
            double total,
            @Nullable Double marketPriceUncertainty,
            @Nullable Double closeOutCosts,
            @Nullable Double unearnedCreditSpreads,
            @Nullable Double investingAndFundingCosts,
            @Nullable Double concentratedPositions,
            @Nullable Double futureAdministrativeCosts,
            @Nullable Double earlyTermination,
            @Nullable Double operationalRisk) {

        public static Ava ofModelRisk(double modelRisk) {
            return new Ava(modelRisk, modelRisk, null, null, null, null, null, null, null, null);
        }
    }

    /**
     * Sums over the exposures.
     *
     * @param modelRisk before aggregation
     * @param evidenceAva and {@code plausibleAva}: the model risk AVA after aggregation, were that weighting used alone
     * @param standardErrorBound of the model risk AVA after aggregation, if all exposures' errors moved together
     */
    public record Totals(
            int positions,
            int unvalued,
            double fairValue,
            double modelReserve,
            double prudentValue,
            double modelRisk,
            double diversification,
            double evidenceAva,
            double plausibleAva,
            double standardErrorBound) {}

    public record Settings(ModelRiskSettings modelRisk, SimulationSettings simulation, RegulationSettings regulation) {}

    /** @param sources a hash of the source code */
    public record Build(String version, String sources) {}

    /** @param stored its copy, inside the run's folder */
    public record Input(String file, String stored, long bytes, String sha256) {}
}
