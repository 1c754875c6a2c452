package org.pruval.calibration;

import java.util.List;
import java.util.Map;

/**
 * A local minimum of the calibration.
 *
 * @param free how many of the parameters were fitted
 * @param rmse against the mid prices of the benchmark and any exotic quotes, in price units
 * @param insideSpread the share of benchmark prices inside their bid and ask
 * @param onBound the parameters that sit on a bound of the search
 * @param unidentified those that the quotes do not pin down
 * @param exoticPrices by the quote's id
 */
public record Fit(
        Map<String, Double> parameters,
        int free,
        double logLikelihood,
        double rmse,
        double insideSpread,
        boolean converged,
        List<String> onBound,
        List<String> unidentified,
        Map<String, Double> exoticPrices) {}
