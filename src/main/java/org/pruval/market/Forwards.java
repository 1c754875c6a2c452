package org.pruval.market;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;

/** The curve of forwards and discount factors, from what the user gave and from put-call parity. */
final class Forwards {
    /** An expiry whose implied rate has a larger standard error takes its rate from the others. */
    private static final double RATE_ERROR = 0.0025;

    private static final double LOWEST_RATE = -0.05;
    private static final double HIGHEST_RATE = 0.6;

    private Forwards() {}

    static Optional<Curve> curve(
            List<Double> expiries, NavigableMap<Double, Parity> parity, MarketTerms terms, Problems problems) {
        Curve discounts = terms.discounts() != null ? terms.discounts() : impliedDiscounts(parity, problems);
        if (discounts == null) {
            problems.error(
                    "no-rate",
                    "the chain has too few call-put pairs to imply an interest rate. Give rate or curve in the run file.");
        }
        List<Curve.Point> prepaid = new ArrayList<>();
        if (discounts != null) {
            parity.forEach((years, pairs) -> pairs.lineAt(discounts.discount(years))
                    .ifPresent(line -> prepaid.add(new Curve.Point(years, line.prepaid(), 1))));
        }
        if (terms.spot() == null && prepaid.isEmpty()) {
            problems.error("no-spot", "the chain gives no spot. Give spot in the run file.");
            return Optional.empty();
        }
        if (discounts == null) {
            return Optional.empty();
        }
        double spot = terms.spot() != null ? terms.spot() : impliedSpot(prepaid, terms.dividendYield(), problems);
        if (!prepaid.isEmpty() && !agrees(spot, prepaid.get(0), problems)) {
            return Optional.empty();
        }
        Curve dividends = terms.dividendYield() != null || prepaid.isEmpty()
                ? Curve.flat(spot, 0, requireNonNullElse(terms.dividendYield(), 0.0))
                : new Curve(spot, prepaid);
        Set<Double> times = new TreeSet<>(expiries);
        if (discounts.points().size() > 1) {
            discounts.points().forEach(point -> times.add(point.years()));
        }
        Curve curve = new Curve(
                spot,
                times.stream()
                        .map(years -> new Curve.Point(
                                years, dividends.forward(years) / discounts.discount(years), discounts.discount(years)))
                        .toList());
        prepaid.stream()
                .filter(point -> Math.abs(dividends.forward(point.years()) / point.forward() - 1) > 0.0025)
                .reduce((first, last) -> last)
                .ifPresent(point -> problems.warning(
                        "forward-mismatch",
                        Text.format(
                                "dividendYield gives a forward of %.2f at %.2f years, but put-call parity gives %.2f. Remove it to follow the chain.",
                                curve.forward(point.years()),
                                point.years(),
                                point.forward() / curve.discount(point.years()))));
        return Optional.of(curve);
    }

    private static @Nullable Curve impliedDiscounts(NavigableMap<Double, Parity> parity, Problems problems) {
        record Estimate(Curve.Point point, double rateError) {}
        List<Estimate> estimates = new ArrayList<>();
        parity.forEach((years, pairs) -> pairs.line().ifPresent(line -> {
            double rate = -FastMath.log(line.discount()) / years;
            if (rate > LOWEST_RATE && rate < HIGHEST_RATE) {
                estimates.add(new Estimate(
                        new Curve.Point(years, 1, line.discount()), line.discountError() / line.discount() / years));
            }
        }));
        List<Curve.Point> firm = estimates.stream()
                .filter(estimate -> estimate.rateError() <= RATE_ERROR)
                .map(Estimate::point)
                .toList();
        if (!firm.isEmpty() || estimates.isEmpty()) {
            return firm.isEmpty() ? null : new Curve(1, firm);
        }
        Estimate best = Collections.min(estimates, Comparator.comparingDouble(Estimate::rateError));
        problems.warning(
                "loose-rate",
                Text.format(
                        "put-call parity fixes the interest rate only to %.2f%% a year. Give rate or curve in the run file.",
                        100 * best.rateError()));
        return new Curve(1, List.of(best.point()));
    }

    /** Carries the nearest prepaid forward back to today, at the yield given or at that between the first and the last expiry. */
    private static double impliedSpot(List<Curve.Point> prepaid, @Nullable Double dividendYield, Problems problems) {
        Curve.Point first = prepaid.get(0);
        Curve.Point last = prepaid.get(prepaid.size() - 1);
        double implied = prepaid.size() == 1
                ? 0
                : FastMath.log(first.forward() / last.forward()) / (last.years() - first.years());
        double spot = first.forward() * FastMath.exp(requireNonNullElse(dividendYield, implied) * first.years());
        problems.warning(
                "implied-spot",
                "no spot is given, so " + Text.number(spot)
                        + " is implied by put-call parity. Give spot in the run file.");
        return spot;
    }

    /** A wrong spot would move every barrier. Dividends of up to 10% a year explain a gap. */
    private static boolean agrees(double spot, Curve.Point nearest, Problems problems) {
        double gap = Math.abs(FastMath.log(nearest.forward() / spot)) - 0.1 * nearest.years();
        String message = "spot is " + Text.number(spot) + ", but put-call parity at the nearest expiry implies about "
                + Text.number(nearest.forward()) + ". Give the spot at the time of the quotes.";
        if (gap > 0.1) {
            problems.error("spot-mismatch", message);
        } else if (gap > 0.005) {
            problems.warning("spot-mismatch", message);
        }
        return gap <= 0.1;
    }
}
