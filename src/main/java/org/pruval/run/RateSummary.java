package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.calibration.Likelihood;
import org.pruval.rates.GarchFit;
import org.pruval.rates.NoteBook;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;
import org.pruval.result.UnderlyingResult;

/** A rate underlying's part of the result, and the warnings about its fit. */
final class RateSummary {
    private RateSummary() {}

    static UnderlyingResult of(
            String name, RateMarket market, GarchFit fit, double[] swapErrors, @Nullable NoteBook notes, Problems all) {
        Problems problems = all.about(name);
        if (fit.onBound()) {
            problems.warning(
                    "parameter-on-bound",
                    "the GARCH model's alpha + beta is at its limit: shocks to the variance hardly fade, so its long-run level, and the simulated floor, are loosely known.");
        }

        RateMarket.State today = market.today();
        List<Boolean> plausible = RateModel.NAMES.stream()
                .map(model -> notes != null
                        && notes.notes().stream()
                                .allMatch(note -> note.plausible().contains(model)))
                .toList();
        int count = Collections.frequency(plausible, true);
        int quotes = today.rates().size();
        return new UnderlyingResult(
                name,
                market.series().values()[market.series().size() - 1],
                new UnderlyingResult.Quotes(quotes, quotes, 0, quotes, Map.of()),
                today.curve().points().stream()
                        .map(point -> new UnderlyingResult.Forward(
                                point.years(),
                                point.discount() / today.curve().discount(point.years() + 1) - 1,
                                point.discount(),
                                -FastMath.log(point.discount()) / point.years()))
                        .toList(),
                Likelihood.GAUSSIAN,
                notes == null
                        ? 0
                        : 1
                                / notes.weights().values().stream()
                                        .mapToDouble(weight -> weight * weight)
                                        .sum(),
                count,
                List.of(),
                List.of(),
                IntStream.range(0, swapErrors.length)
                        .mapToObj(i -> new UnderlyingResult.ClassResult(
                                RateModel.NAMES.get(i),
                                Map.of(),
                                swapErrors[i],
                                null,
                                null,
                                null,
                                notes == null
                                        ? 0
                                        : requireNonNull(notes.weights().get(RateModel.NAMES.get(i))),
                                plausible.get(i),
                                plausible.get(i) ? 1.0 / count : 0,
                                1,
                                null,
                                List.of()))
                        .toList(),
                List.of(),
                fit.model(),
                new UnderlyingResult.Rates(
                        today.date(),
                        market.frequency(),
                        today.rates().entrySet().stream()
                                .map(rate -> new UnderlyingResult.SwapQuote(
                                        rate.getKey(),
                                        rate.getValue(),
                                        today.volatilities().get(rate.getKey())))
                                .toList(),
                        market.tenor(),
                        fit,
                        notes));
    }
}
