package org.pruval.rates;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * The notes on one underlying, each alone and all netted.
 *
 * @param weights by model: the notes' own, averaged by gross notional
 * @param throughTime the same terms on earlier month-ends' rates, oldest first
 */
public record NoteBook(
        List<NoteRisk> notes, Map<String, Double> weights, List<Netted> throughTime, List<Netted> byHorizon) {
    /**
     * In the reports' currency.
     *
     * @param years the horizon
     * @param deviation the root of the weighted variance
     */
    public record Netted(LocalDate date, double years, Map<String, Double> values, double deviation) {
        public static Netted of(LocalDate date, double years, double[] values, double[] weights) {
            return new Netted(date, years, NoteRisk.named(values), Math.sqrt(NoteRisk.variance(values, weights)));
        }
    }
}
