package org.pruval.estimation;

import java.time.LocalDate;
import java.util.List;
import org.pruval.market.History;

/**
 * All that one estimation sees.
 *
 * @param series for SOP the closes, which reach back before the options and on through {@code later}; for RIV the
 *     annualised realised variance of each day of the panel
 * @param later the options of the following year, for SOP's forecasts
 * @param carry the interest rate less the dividend yield
 */
public record Window(
        EstimationSettings.Methodology method, VolPanel panel, History series, List<VolPanel.Day> later, double carry) {
    public LocalDate from() {
        return panel.days().get(0).date();
    }

    public LocalDate to() {
        return panel.days().get(panel.days().size() - 1).date();
    }

    /** @param power see {@link JointLikelihood#worthOfADay} */
    public JointLikelihood likelihood(String model, EstimationSettings settings, double power) {
        return method == EstimationSettings.Methodology.SOP
                ? new SopLikelihood(this, model)
                : new RivLikelihood(this, model, settings.errors(), power);
    }
}
