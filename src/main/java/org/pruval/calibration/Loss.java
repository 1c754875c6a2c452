package org.pruval.calibration;

import java.util.List;
import org.pruval.market.Quote;

/** The sums of squares that calibration can minimise: the thesis's (2.11) to (2.13), and (3.17). */
public enum Loss {
    OLS,
    WLS,
    RELATIVE,
    IMPLIED_VOL;

    /** The residuals, as a function of the model's prices. */
    Residuals on(Benchmark benchmark) {
        List<Quote> quotes = benchmark.quotes();
        return switch (this) {
            case OLS -> benchmark.errors((i, price) -> price - quotes.get(i).mid());
            case WLS ->
                benchmark.errors((i, price) ->
                        (price - quotes.get(i).mid()) / quotes.get(i).spread());
            case RELATIVE ->
                benchmark.errors((i, price) -> price / quotes.get(i).mid() - 1);
            case IMPLIED_VOL -> new VolatilityResiduals(benchmark);
        };
    }
}
