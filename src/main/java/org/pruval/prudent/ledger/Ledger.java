package org.pruval.prudent.ledger;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Assessment.Basis;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Rules;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Booking;

/** Carries assessments, reserves and balances through Articles 4 to 8 and the annex, to the lines of the total AVA. */
public final class Ledger {

    /**
     * The test of Article 4(1).
     *
     * @param limit in the reports' currency; null if no exchange rate gives it
     * @param below null likewise
     * @param approach the one that was used
     * @param quartersAbove the quarter-ends running, as far as the previous runs show
     */
    public record Threshold(
            double base,
            @Nullable Double limit,
            @Nullable Boolean below,
            RegulationSettings.Approach approach,
            int quartersAbove) {}

    private final RegulationSettings settings;
    private final LocalDate date;
    private final Rules.Rates rates;
    private final List<Balance> balances;
    private final Threshold threshold;

    /** @param exchangeRates of the reports' currency for one unit of each other */
    public Ledger(
            RegulationSettings settings,
            LocalDate date,
            List<Balance> balances,
            Map<String, Double> exchangeRates,
            Standing standing) {
        Rules rules = settings.rules(date);
        this.settings = settings;
        this.date = date;
        this.rates = rules.rates();
        this.balances = balances;
        double base = balances.stream().mapToDouble(Balance::included).sum();
        Double rate = exchangeRates.get(rules.thresholdCurrency());
        Double limit = rate == null ? null : rules.threshold() * rate;
        Boolean below = limit == null ? null : base < limit;
        int quarters = standing.quarters(Boolean.FALSE.equals(below), date);
        boolean allowed = below != null
                && (below || (standing.simplified() && quarters < Standing.QUARTERS_TO_CORE))
                && !settings.groupAboveThreshold()
                && !standing.groupAbove();
        this.threshold = new Threshold(
                base, limit, below, allowed ? settings.approach() : RegulationSettings.Approach.CORE, quarters);
    }

    public Threshold threshold() {
        return threshold;
    }

    /** @param overlaps what another category has counted, by an assessment's key */
    public List<AvaLine> lines(List<Assessment> assessments, List<Reserve> reserves, Map<String, Double> overlaps) {
        Map<String, Double> reserved = reserves.stream()
                .collect(Collectors.groupingBy(Reserve::key, Collectors.summingDouble(Reserve::amount)));
        return (threshold.approach() == RegulationSettings.Approach.SIMPLIFIED
                        ? Stream.concat(
                                Stream.of(simplified()),
                                assessments.stream().filter(each -> each.category() == Category.MIS_MARK))
                        : Stream.concat(assessments.stream(), fallBack()))
                .sorted(Comparator.comparing(Assessment::category).thenComparing(Assessment::id))
                .map(exposure -> AvaLine.of(
                        exposure,
                        Math.max(0, reserved.getOrDefault(exposure.key(), 0.0)),
                        overlaps.getOrDefault(exposure.key(), 0.0),
                        settings,
                        date))
                .toList();
    }

    private Assessment simplified() {
        double amount = rates.simplified() * threshold.base();
        return new Assessment(
                "all positions",
                Category.SIMPLIFIED,
                Scope.DEFAULT,
                Basis.FORMULA,
                "Article 5",
                amount,
                amount,
                0,
                Part.fingerprint(amount),
                Views.mapped(balances, balance -> balance.booking().part().weighing(balance.included())),
                Assessment.Detail.NONE);
    }

    /** Article 7(2)(b). Exactly matching positions need none. */
    private Stream<Assessment> fallBack() {
        List<Balance> taken = balances.stream()
                .filter(balance -> balance.fallBack() && balance.matchedShare() < 1)
                .toList();
        double[] profits = taken.stream()
                .mapToDouble(balance -> requireNonNull(balance.booking().unrealisedProfit())
                        * balance.booking().scope().cet1Share())
                .toArray();
        double gains = Arrays.stream(profits).filter(profit -> profit > 0).sum();
        double kept = settings.netFallBackProfit() && gains > 0 ? Math.max(0, StatUtils.sum(profits)) / gains : 1;
        return taken.stream().flatMap(balance -> {
            Booking booking = balance.booking();
            double profit = Math.max(0, requireNonNull(booking.unrealisedProfit()));
            BiFunction<Category, Double, Assessment> line = (category, amount) -> Assessment.of(
                    booking.part().id(),
                    category,
                    booking.scope(),
                    Basis.FORMULA,
                    "Article 7(2)(b)",
                    amount,
                    booking.part(),
                    Assessment.Detail.NONE);
            return Stream.of(
                    line.apply(Category.FALL_BACK_PROFIT, rates.fallBackProfit() * profit * kept),
                    booking.notional() != null
                            ? line.apply(
                                    Category.FALL_BACK_NOTIONAL,
                                    rates.fallBackNotional() * Math.abs(booking.notional()))
                            : line.apply(
                                    Category.FALL_BACK_INCEPTION,
                                    rates.fallBackInception() * Math.abs(balance.fairValue() - profit)));
        });
    }
}
