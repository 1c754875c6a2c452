package org.pruval.result.rates;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.pruval.rates.NoteBook;

/** The notes on one underlying, each alone and all netted. */
public record NoteBookResult(
        List<NoteResult> notes, Map<String, Double> weights, List<Netted> throughTime, List<Netted> byHorizon) {
    public static NoteBookResult of(NoteBook source) {
        return new NoteBookResult(
                source.notes().stream().map(NoteResult::of).toList(),
                source.weights(),
                source.throughTime().stream().map(Netted::of).toList(),
                source.byHorizon().stream().map(Netted::of).toList());
    }

    public record Netted(LocalDate date, double years, Map<String, Double> values, double deviation) {
        public static Netted of(NoteBook.Netted source) {
            return new Netted(source.date(), source.years(), source.values(), source.deviation());
        }
    }
}
