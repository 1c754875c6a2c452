package org.pruval.rates;

import java.util.List;
import org.pruval.product.Position;
import org.pruval.product.rates.ReverseFloater;

/** The paper's prices and measures of one underlying's reverse floaters. */
public final class PaperPricer {
    /**
     * @param size the signed notional
     * @param history by month and model, today's first, as shares of par
     * @param ahead the same by {@link NoteRisk#HORIZONS}, as far as the note lives
     */
    public record Priced(NoteRisk risk, double size, List<double[]> history, List<double[]> ahead) {
        public String id() {
            return risk.id();
        }
    }

    private final List<NoteModels> months;
    private final double[] swapErrors;
    private final RateSettings settings;

    /** @param swapErrors by model */
    public PaperPricer(List<NoteModels> months, double[] swapErrors, RateSettings settings) {
        this.months = months;
        this.swapErrors = swapErrors;
        this.settings = settings;
    }

    /** @param market as for {@link NoteRisk#of} */
    public Priced price(Position position, ReverseFloater note, double market) {
        List<double[]> history =
                months.stream().map(month -> month.prices(note, 0)).toList();
        NoteRisk risk = NoteRisk.of(position.id(), note, months.get(0), history, swapErrors, market, settings);
        return new Priced(
                risk,
                position.units() * note.notional(),
                history,
                risk.horizons().stream()
                        .map(at -> months.get(0).prices(note, at.years()))
                        .toList());
    }

    public double[] errors(ReverseFloater note) {
        return months.get(0).errors(note);
    }

    public int paths() {
        return settings.paths();
    }
}
