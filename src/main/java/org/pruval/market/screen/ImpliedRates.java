package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.util.FastMath;
import org.pruval.base.Text;
import org.pruval.market.Contradiction;
import org.pruval.market.Curve;

/** The interest rates that put-call parity implies, each held against its neighbours and against the user's own. */
final class ImpliedRates {
    static final double LOWEST = -0.05;
    static final double HIGHEST = 0.6;

    /** An expiry whose rate has a larger standard error takes its rate from the others. */
    private static final double FIRM = 0.0025;

    /** Rates may differ by this much unremarked: between neighbours, and between the chain and the run file. */
    private static final double GAP = 0.01;

    /** A gap that moves the discount factor by less is never remarked: over a few days, any rate is loose. */
    private static final double IMMATERIAL = 0.001;

    /** What a curve's end may add to that, for each year from its neighbour, up to one. */
    private static final double SLOPE = 0.02;

    /** Two discount factors that differ by more cannot both be right. */
    private static final double IRRECONCILABLE = 0.03;

    /** Outside these a rate is possible, but a fault in the quotes is likelier. */
    private static final double USUAL_LOW = -0.015;

    private static final double USUAL_HIGH = 0.2;

    private record Estimate(double years, double discount, double error) {
        double rate() {
            return -FastMath.log(discount) / years;
        }
    }

    private final List<Estimate> all = new ArrayList<>();
    private final List<Estimate> firm = new ArrayList<>();
    private final List<Estimate> odd = new ArrayList<>();

    ImpliedRates(NavigableMap<Double, Parity> parity) {
        parity.forEach((years, pairs) -> pairs.line()
                .map(line -> new Estimate(years, line.discount(), line.discountError() / line.discount() / years))
                .filter(estimate -> estimate.rate() > LOWEST && estimate.rate() < HIGHEST)
                .ifPresent(all::add));
        List<Estimate> precise =
                all.stream().filter(estimate -> estimate.error() <= FIRM).toList();
        for (int i = 0; i < precise.size(); i++) {
            (precise.size() > 2 && standsOut(precise, i) ? odd : firm).add(precise.get(i));
        }
    }

    /** An American chain's are smooth, so none stands out. */
    ImpliedRates(AmericanRates american) {
        Curve discounts = american.discounts();
        discounts.points().forEach(point -> all.add(new Estimate(point.years(), point.discount(), american.error())));
        firm.addAll(all);
    }

    boolean contradicts(Curve given) {
        return firm.stream().anyMatch(each -> differ(each, given));
    }

    private static boolean differ(Estimate own, Curve given) {
        return differ(own, new Estimate(own.years(), given.discount(own.years()), 0), 0);
    }

    /** From the median of itself and its two nearest neighbours. */
    private static boolean standsOut(List<Estimate> estimates, int index) {
        int middle = Math.max(1, Math.min(estimates.size() - 2, index));
        Estimate own = estimates.get(index);
        Estimate median = estimates.subList(middle - 1, middle + 2).stream()
                .sorted(Comparator.comparingDouble(Estimate::rate))
                .toList()
                .get(1);
        return differ(own, median, index == middle ? 0 : SLOPE);
    }

    private static boolean differ(Estimate a, Estimate b, double slope) {
        return Math.abs(a.rate() - b.rate())
                > Math.max(GAP, IMMATERIAL / Math.min(a.years(), b.years()))
                        + 3 * FastMath.hypot(a.error(), b.error())
                        + slope * Math.min(1, Math.abs(a.years() - b.years()));
    }

    private List<Estimate> used() {
        return firm.isEmpty()
                ? all.stream().min(Comparator.comparingDouble(Estimate::error)).stream()
                        .toList()
                : firm;
    }

    boolean areFirm() {
        return !firm.isEmpty();
    }

    /** Empty if no expiry implies a rate. */
    Optional<Curve> discounts() {
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(new Curve(
                        1,
                        used().stream()
                                .map(each -> new Curve.Point(each.years(), 1, each.discount()))
                                .toList()));
    }

    void report(Findings findings) {
        Curve given = findings.terms.discounts();
        if (given == null && !all.isEmpty() && used().get(0).error() > FIRM) {
            findings.problems.warning(
                    "loose-rate",
                    Text.format(
                            "put-call parity fixes the interest rate only to %.2f%% a year. Give rate or curve in the run file.",
                            100 * used().get(0).error()));
        }

        if (given != null) {
            compare(given, findings);
            return;
        }
        odd.forEach(estimate -> findings.problems.warning(
                "odd-rate",
                implies(estimate, findings)
                        + ", far from its neighbours', which are used instead. Check that expiry's quotes."));
        firm.stream()
                .filter(each -> Math.max(USUAL_LOW - each.rate(), each.rate() - USUAL_HIGH) * each.years() > IMMATERIAL
                        || (firm.size() == 2 && differ(each, firm.get(0), SLOPE)))
                .findFirst()
                .ifPresent(
                        estimate -> findings.problems.warning(
                                "odd-rate",
                                implies(estimate, findings)
                                        + ", which is unusual or far from the other expiry's. Check the quotes and their unit, or give rate or curve."));
    }

    private void compare(Curve given, Findings findings) {
        Function<Estimate, String> clash = estimate -> Text.format(
                "%s, and the run file gives %.2f%%. Correct rate or curve, or remove it to follow the chain",
                implies(estimate, findings), 100 * given.rate(estimate.years()));
        firm.stream()
                .filter(each -> differ(each, given))
                .reduce((first, last) -> last)
                .ifPresent(estimate -> findings.problems.warning("rate-mismatch", clash.apply(estimate) + "."));
        double sound = 0;
        for (Estimate estimate : firm) {
            if ((Math.abs(estimate.rate() - given.rate(estimate.years())) - 3 * estimate.error()) * estimate.years()
                    > IRRECONCILABLE) {
                findings.contradictions.add(Contradiction.beyond(sound, clash.apply(estimate)));
                return;
            }
            sound = estimate.years();
        }
    }

    private static String implies(Estimate estimate, Findings findings) {
        return Text.format(
                "put-call parity implies an interest rate of %.2f%% to %s",
                100 * estimate.rate(), findings.terms.date(estimate.years()));
    }
}
