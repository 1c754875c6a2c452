package org.pruval.result.rates;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.pruval.base.Views;
import org.pruval.rates.NoteBook;
import org.pruval.spool.ByReference;
import org.pruval.spool.Spool;

/** The notes on one underlying, each alone and all netted. */
@ByReference
public record NoteBookResult(
        @JsonDeserialize(as = Spool.class) List<NoteResult> notes,
        Map<String, Double> weights,
        List<Netted> throughTime,
        List<Netted> byHorizon) {
    public static NoteBookResult of(NoteBook source) {
        return new NoteBookResult(
                Views.mapped(source.notes(), NoteResult::of),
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
