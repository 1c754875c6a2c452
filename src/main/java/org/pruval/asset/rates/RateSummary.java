package org.pruval.asset.rates;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.calibration.Likelihood;
import org.pruval.market.Curve;
import org.pruval.rates.GarchFit;
import org.pruval.rates.NoteBook;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.rates.GarchResult;
import org.pruval.result.rates.NoteBookResult;

/** A rate underlying's part of the result, and the warnings about its fit. */
final class RateSummary {
    private RateSummary() {}

    static UnderlyingResult of(
            String name,
            RateMarket market,
            GarchFit fit,
            double[] swapErrors,
            @Nullable NoteBook notes,
            Problems problems) {
        if (fit.onBound()) {
            problems.about(name)
                    .warning(
                            "parameter-on-bound",
                            "the GARCH model's alpha + beta is at its limit: shocks to the variance hardly fade, so its long-run level, and the simulated floor, are loosely known.");
        }
        RateMarket.State today = market.today();
        List<String> plausible = RateModel.NAMES.stream()
                .filter(model -> notes != null
                        && notes.notes().stream()
                                .allMatch(note -> note.plausible().contains(model)))
                .toList();
        int quotes = today.rates().size();
        return new UnderlyingResult(
                name,
                market.series().values()[market.series().size() - 1],
                new UnderlyingResult.Quotes(quotes, quotes, 0, quotes, Map.of()),
                forwards(today.curve()),
                Likelihood.GAUSSIAN,
                null,
                notes == null
                        ? 0
                        : 1
                                / notes.weights().values().stream()
                                        .mapToDouble(weight -> weight * weight)
                                        .sum(),
                plausible.size(),
                List.of(),
                List.of(),
                classes(swapErrors, notes, plausible),
                null,
                null,
                List.of(),
                GarchResult.Parameters.of(fit.model()),
                new UnderlyingResult.Rates(
                        today.date(),
                        market.frequency(),
                        swaps(today),
                        market.tenor(),
                        GarchResult.of(fit),
                        notes == null ? null : NoteBookResult.of(notes)),
                null);
    }

    /** The forward is the simple rate for the year that follows. */
    private static List<UnderlyingResult.Forward> forwards(Curve curve) {
        return curve.points().stream()
                .map(point -> new UnderlyingResult.Forward(
                        point.years(),
                        point.discount() / curve.discount(point.years() + 1) - 1,
                        point.discount(),
                        -FastMath.log(point.discount()) / point.years()))
                .toList();
    }

    private static List<UnderlyingResult.ClassResult> classes(
            double[] swapErrors, @Nullable NoteBook notes, List<String> plausible) {
        return RateModel.NAMES.stream()
                .map(model -> new UnderlyingResult.ClassResult(
                        model,
                        Map.of(),
                        swapErrors[RateModel.NAMES.indexOf(model)],
                        null,
                        null,
                        null,
                        notes == null ? 0 : requireNonNull(notes.weights().get(model)),
                        plausible.contains(model),
                        plausible.contains(model) ? 1.0 / plausible.size() : 0,
                        null,
                        1,
                        null,
                        List.of()))
                .toList();
    }

    private static List<UnderlyingResult.SwapQuote> swaps(RateMarket.State today) {
        return today.rates().entrySet().stream()
                .map(rate -> new UnderlyingResult.SwapQuote(
                        rate.getKey(), rate.getValue(), today.volatilities().get(rate.getKey())))
                .toList();
    }
}
