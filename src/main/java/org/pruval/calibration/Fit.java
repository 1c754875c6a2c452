package org.pruval.calibration;

import java.util.List;
import java.util.Map;

/**
 * A local minimum of the calibration.
 *
 * @param rmse against the mid prices, in price units
 * @param insideSpread the share of benchmark prices inside their bid and ask
 * @param onBound the parameters that sit on a bound of the search
 */
public record Fit(
        Map<String, Double> parameters,
        double logLikelihood,
        double rmse,
        double insideSpread,
        boolean converged,
        List<String> onBound) {}
