package org.pruval.market;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.Exercise;
import org.pruval.contract.Schedule;

/**
 * What the user says of an underlying. Whatever is absent comes from the chain.
 *
 * @param discounts only its discount factors are read
 * @param dividendYield beside the cash dividends, such as a cost of borrowing
 * @param exercise of the quotes
 */
public record MarketTerms(
        String underlying,
        LocalDate today,
        @Nullable Double spot,
        @Nullable Curve discounts,
        @Nullable Double dividendYield,
        List<Dividend> dividends,
        @Nullable Exercise exercise) {
    public MarketTerms(
            String underlying,
            LocalDate today,
            @Nullable Double spot,
            @Nullable Curve discounts,
            @Nullable Double dividendYield) {
        this(underlying, today, spot, discounts, dividendYield, List.of(), null);
    }

    public MarketTerms paying(List<Dividend> others) {
        return new MarketTerms(underlying, today, spot, discounts, dividendYield, others, exercise);
    }

    /** The forwards by these terms alone; empty without a spot and rates. */
    public Optional<Curve> givenCurve() {
        if (spot == null || discounts == null) {
            return Optional.empty();
        }
        return Optional.of(Curve.yielding(spot, requireNonNullElse(dividendYield, 0.0), discounts, discounts.times())
                .paying(dividends, CashSmile.USUAL_VOLATILITY));
    }

    /** The present value of the cash dividends up to then. */
    public double paid(double years, Curve rates) {
        return dividends.stream()
                .filter(each -> each.goneBy(years))
                .mapToDouble(each -> each.amount() * rates.discount(each.years()))
                .sum();
    }

    /** For messages. */
    public LocalDate date(double years) {
        return Schedule.date(today, years);
    }
}
