package org.pruval.result.marketrisk;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.marketrisk.JointRisk;

/** The joint method's models of one asset. */
public record JointRiskResult(
        String asset,
        boolean isShort,
        LocalDate from,
        LocalDate chosenOn,
        List<Candidate> selection,
        List<JointForecastResult> estimates) {
    public static JointRiskResult of(JointRisk source) {
        return new JointRiskResult(
                source.asset(),
                source.isShort(),
                source.from(),
                source.chosenOn(),
                source.selection().stream().map(Candidate::of).toList(),
                source.estimates().stream().map(JointForecastResult::of).toList());
    }

    public record Candidate(
            String model,
            @Nullable Double adjustedR2,
            @Nullable Double wholeSampleR2,
            @Nullable Double bic,
            boolean chosen,
            @Nullable String reason) {
        public static Candidate of(JointRisk.Candidate source) {
            return new Candidate(
                    source.model(),
                    source.adjustedR2(),
                    source.wholeSampleR2(),
                    source.bic(),
                    source.chosen(),
                    source.reason());
        }
    }
}
