package org.pruval.market.screen;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.market.CashSmile;
import org.pruval.market.Contradiction;
import org.pruval.market.Curve;
import org.pruval.market.MarketTerms;

/**
 * The curve of forwards and discount factors, from what the user gave and from put-call parity.
 *
 * @param carryKnownTo null unless the chain cannot show the dividends beyond this, its last forward
 */
record Forwards(Curve curve, @Nullable Double carryKnownTo) {

    /** Gaps in log between the spot and the quotes, beyond carry. The last is no longer the same underlying. */
    private static final double SPOT_NOTED = 0.005;

    private static final double SPOT_TOO_LOW = 0.02;
    private static final double SPOT_TOO_HIGH = 0.05;
    private static final double SPOT_REFUSED = 0.1;

    /** The same between a given dividend yield's forward and the chain's. */
    private static final double FORWARD_NOTED = 0.0025;

    private static final double FORWARD_IRRECONCILABLE = 0.02;

    /** A year, to either side. */
    private static final double USUAL_BORROW = 0.0075;

    /** Empty if there is no rate or no spot; {@code findings} then says why. */
    static Optional<Forwards> of(
            List<Double> expiries, NavigableMap<Double, Parity> parity, ImpliedRates rates, Findings findings) {
        MarketTerms terms = findings.terms;
        Curve discounts = terms.discounts() != null
                ? terms.discounts()
                : rates.discounts().orElse(null);
        if (discounts == null) {
            findings.problems.error(
                    "no-rate",
                    "the chain has too few call-put pairs to imply an interest rate. Give rate or curve in the run file.");
        }
        List<Curve.Point> net = discounts == null ? List.of() : prepaid(parity, discounts);
        List<Curve.Point> prepaid = discounts == null ? net : gross(net, discounts, terms);
        if (terms.spot() == null && prepaid.isEmpty()) {
            findings.problems.error("no-spot", "the chain gives no spot. Give spot in the run file.");
        }
        if (discounts == null || findings.problems.failed()) {
            return Optional.empty();
        }

        ImpliedYield chain = ImpliedYield.of(prepaid, parity, terms.spot());
        double yield = requireNonNullElse(terms.dividendYield(), chain.rate());
        double quotedSpot = prepaid.isEmpty()
                ? requireNonNull(terms.spot())
                : prepaid.get(0).forward() * FastMath.exp(yield * prepaid.get(0).years());
        double spot = requireNonNullElse(terms.spot(), quotedSpot);
        if (terms.spot() == null) {
            findings.problems.warning(
                    "implied-spot",
                    "no spot is given, so " + Text.number(spot)
                            + " is implied by put-call parity. Give spot in the run file.");
        }
        boolean agrees =
                terms.spot() == null || prepaid.isEmpty() || agrees(spot, quotedSpot, chain, prepaid.get(0), findings);
        if (findings.problems.failed()) {
            return Optional.empty();
        }

        double start = agrees ? spot : quotedSpot;
        boolean implied = terms.dividendYield() == null && !prepaid.isEmpty();
        ImpliedYield onward = findings.guessedDividends ? ImpliedYield.of(net, parity, terms.spot()) : chain;
        double beyond = implied ? onward.rate() : yield;
        Curve prepaidCurve = implied ? new Curve(start, prepaid, -beyond) : Curve.flat(start, 0, yield);

        Curve curve = curve(spot, times(expiries, discounts, agrees), prepaidCurve, discounts, beyond)
                .paying(terms.dividends(), CashSmile.USUAL_VOLATILITY);

        if (!(curve.paidShare(Double.MAX_VALUE) < 1)) {
            findings.problems.error(
                    "dividend-above-spot",
                    "the dividends are worth more than the share. Give the cash for one share, in the strikes' currency.");
            return Optional.empty();
        }
        rates.report(findings);
        compare(curve, prepaid, findings);
        warnOfUnknownCarry(prepaid, findings);
        if (implied && !findings.guessedDividends && !terms.dividends().isEmpty()) {
            compareDividends(curve, start, prepaid, findings);
        }

        boolean guessed = implied && !onward.lasting() && (terms.dividends().isEmpty() || findings.guessedDividends);
        return Optional.of(
                new Forwards(curve, guessed ? prepaid.get(prepaid.size() - 1).years() : null));
    }

    /** The present value of the underlying at each expiry that has call-put pairs. */
    private static List<Curve.Point> prepaid(NavigableMap<Double, Parity> parity, Curve discounts) {
        List<Curve.Point> prepaid = new ArrayList<>();
        parity.forEach((years, pairs) -> pairs.prepaidAt(discounts.discount(years))
                .ifPresent(value -> prepaid.add(new Curve.Point(years, value, 1))));
        return prepaid;
    }

    /** With the cash dividends put back. What is left of the yield bears on them too, so it takes a few rounds. */
    private static List<Curve.Point> gross(List<Curve.Point> net, Curve discounts, MarketTerms terms) {
        List<Curve.Point> gross = net;
        for (int round = 0; round < 12 && !terms.dividends().isEmpty() && !net.isEmpty(); round++) {
            Curve last = new Curve(requireNonNullElse(terms.spot(), gross.get(0).forward()), gross);
            gross = net.stream()
                    .map(point -> new Curve.Point(
                            point.years(),
                            point.forward()
                                    + terms.dividends().stream()
                                            .filter(each -> each.goneBy(point.years()))
                                            .mapToDouble(each -> each.amount()
                                                    * discounts.discount(each.years())
                                                    * last.gross(point.years())
                                                    / last.gross(each.years()))
                                            .sum(),
                            1))
                    .toList();
        }
        return gross;
    }

    /** @param agrees the spot is the one that the quotes imply */
    private static NavigableSet<Double> times(List<Double> expiries, Curve discounts, boolean agrees) {
        NavigableSet<Double> times = new TreeSet<>(expiries);
        if (discounts.points().size() > 1) {
            discounts.points().forEach(point -> times.add(point.years()));
        }
        if (!agrees) {
            // The gap closes within a day, so that every option is valued on the chain's own forward.
            times.add(Math.min(1 / 365.0, times.first()));
        }
        return times;
    }

    private static Curve curve(
            double spot, NavigableSet<Double> times, Curve prepaidCurve, Curve discounts, double yield) {
        List<Curve.Point> points = times.stream()
                .map(years -> new Curve.Point(
                        years, prepaidCurve.forward(years) / discounts.discount(years), discounts.discount(years)))
                .toList();
        return new Curve(spot, points, discounts.rate(times.last()) - yield);
    }

    /** The chain decides the forwards, and what the dividends leave of them passes for a cost of borrowing, which is seldom large. */
    private static void compareDividends(Curve curve, double spot, List<Curve.Point> prepaid, Findings findings) {
        prepaid.stream()
                .filter(point ->
                        Math.abs(FastMath.log(point.forward() / spot)) > SPOT_NOTED + USUAL_BORROW * point.years())
                .findFirst()
                .ifPresent(point -> findings.problems.warning(
                        "dividend-mismatch",
                        Text.format(
                                "the dividends given up to %s are worth %.2f, but the chain implies %.2f. The chain's forwards are used, and the rest is taken as a smooth yield. Check the dividends.",
                                findings.terms.date(point.years()),
                                findings.terms.paid(point.years(), curve),
                                findings.terms.paid(point.years(), curve) + spot - point.forward())));
    }

    private static void warnOfUnknownCarry(List<Curve.Point> prepaid, Findings findings) {
        if (findings.terms.dividendYield() == null
                && prepaid.isEmpty()
                && findings.terms.dividends().isEmpty()) {
            findings.problems.warning(
                    "unknown-carry",
                    "the chain has no call-put pairs to show the dividends, so none are taken. Give dividendYield, even if it is 0.");
        }
    }

    /** Whether carry like that of the later expiries leads from the spot to the first. A wrong spot moves every barrier. */
    private static boolean agrees(
            double spot, double quotedSpot, ImpliedYield chain, Curve.Point first, Findings findings) {
        double later = chain.rate();
        double paid = FastMath.log(spot / first.forward());
        boolean known = chain.spansEnough();
        double given = requireNonNullElse(findings.terms.dividendYield(), 0.0);
        double tooLow = Math.min(Math.min(later, given), known ? 0 : ImpliedYield.LOWEST) * first.years() - paid;
        double tooHigh = paid
                - Math.max(given, known ? Math.max(later, 0) - ImpliedYield.LOWEST : ImpliedYield.HIGHEST)
                        * first.years();
        double gap = Math.max(tooLow, tooHigh);
        String message = "spot is " + Text.number(spot) + ", but put-call parity at the nearest expiry implies about "
                + Text.number(quotedSpot);
        String fix = ". Give the spot at the time of the quotes";
        if (gap > SPOT_REFUSED) {
            findings.problems.error("spot-mismatch", message + fix + ".");
        } else if (gap > SPOT_NOTED) {
            findings.problems.warning(
                    "spot-mismatch",
                    message + ". Options are valued on the chain's own forwards" + fix
                            + (tooHigh > 0 ? ", unless a dividend explains the gap." : "."));
            if (tooLow > SPOT_TOO_LOW || tooHigh > SPOT_TOO_HIGH) {
                findings.contradictions.add(Contradiction.ofSpot(message + fix));
            }
        }
        return gap <= SPOT_NOTED;
    }

    private static void compare(Curve curve, List<Curve.Point> prepaid, Findings findings) {
        ToDoubleFunction<Curve.Point> gap =
                point -> Math.abs(curve.gross(point.years()) * curve.discount(point.years()) / point.forward() - 1);
        Function<Curve.Point, String> clash = point -> Text.format(
                "dividendYield gives a forward of %.2f at %.2f years, but put-call parity gives %.2f. Remove it to follow the chain",
                curve.forward(point.years()),
                point.years(),
                point.forward() / curve.discount(point.years()) * (1 - curve.paidShare(point.years())));
        prepaid.stream()
                .filter(point -> gap.applyAsDouble(point) > FORWARD_NOTED)
                .reduce((first, last) -> last)
                .ifPresent(point -> findings.problems.warning("forward-mismatch", clash.apply(point) + "."));
        IntStream.range(0, prepaid.size())
                .filter(i -> gap.applyAsDouble(prepaid.get(i)) > FORWARD_IRRECONCILABLE)
                .findFirst()
                .ifPresent(i -> findings.contradictions.add(
                        Contradiction.beyond(i == 0 ? 0 : prepaid.get(i - 1).years(), clash.apply(prepaid.get(i)))));
    }
}
