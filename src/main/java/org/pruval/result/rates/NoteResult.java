package org.pruval.result.rates;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.rates.NoteModels;
import org.pruval.rates.NoteRisk;

/** The reverse floater paper's measures of one note, in shares of par. */
public record NoteResult(
        String id,
        Map<String, Double> prices,
        double accrued,
        Map<String, Double> weights,
        double floorValue,
        List<String> plausible,
        double variance,
        double paperVariance,
        double systematic,
        Map<String, Double> allocation,
        List<AtHorizon> horizons,
        List<CashFlow> cashFlows) {
    public static NoteResult of(NoteRisk source) {
        return new NoteResult(
                source.id(),
                source.prices(),
                source.accrued(),
                source.weights(),
                source.floorValue(),
                source.plausible(),
                source.variance(),
                source.paperVariance(),
                source.systematic(),
                source.allocation(),
                source.horizons().stream().map(AtHorizon::of).toList(),
                source.cashFlows().stream().map(CashFlow::of).toList());
    }

    public record AtHorizon(double years, double variance) {
        public static AtHorizon of(NoteRisk.AtHorizon source) {
            return new AtHorizon(source.years(), source.variance());
        }
    }

    public record CashFlow(LocalDate date, @Nullable Double index, double rate, double amount, double discount) {
        public static CashFlow of(NoteModels.CashFlow source) {
            return new CashFlow(source.date(), source.index(), source.rate(), source.amount(), source.discount());
        }
    }
}
