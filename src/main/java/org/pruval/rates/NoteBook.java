package org.pruval.rates;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Views;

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

    /**
     * @param notes at least one
     * @param months the dates of their histories
     */
    public static NoteBook of(List<PaperPricer.Priced> notes, List<LocalDate> months) {
        List<double[]> gross = new ArrayList<>();
        List<double[]> history = new ArrayList<>();
        List<double[]> ahead = new ArrayList<>();
        for (PaperPricer.Priced note : notes) {
            add(
                    gross,
                    Math.abs(note.size()),
                    List.of(RateModel.NAMES.stream()
                            .mapToDouble(model ->
                                    requireNonNull(note.risk().weights().get(model)))
                            .toArray()));
            add(history, note.size(), note.history());
            add(ahead, note.size(), note.ahead());
        }
        double[] weights = NoteRisk.normalised(gross.get(0));
        return new NoteBook(
                Views.mapped(notes, PaperPricer.Priced::risk),
                NoteRisk.named(weights),
                IntStream.range(0, months.size())
                        .map(back -> months.size() - 1 - back)
                        .mapToObj(month -> Netted.of(months.get(month), 0, history.get(month), weights))
                        .toList(),
                IntStream.range(0, ahead.size())
                        .mapToObj(i -> Netted.of(months.get(0), NoteRisk.HORIZONS.get(i), ahead.get(i), weights))
                        .toList());
    }

    /** The sums grow to the longest list. */
    private static void add(List<double[]> sums, double size, List<double[]> byModel) {
        for (int i = 0; i < byModel.size(); i++) {
            double[] own = MathArrays.scale(size, byModel.get(i));
            if (i == sums.size()) {
                sums.add(own);
            } else {
                sums.set(i, MathArrays.ebeAdd(sums.get(i), own));
            }
        }
    }
}
