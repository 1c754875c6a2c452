package org.pruval.product.equity;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Frequency;
import org.pruval.contract.Schedule;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;

/** An option on the arithmetic average of past and future fixings, with a fixed strike, paid at expiry. */
public record Asian(Vanilla option, Schedule fixings, int pastFixings, double pastAverage) implements EquityProduct {
    private static final int MOST_FIXINGS = 20_000;
    private static final String CHOICES = "daily, weekly, monthly or the number of future fixings";
    private static final double BUMP = 1e-6;

    public record Written(
            @Valid Vanilla.Written option,
            @NotNull(message = CHOICES) String fixings,
            @Nullable LocalDate averageStart,

            @PositiveOrZero(message = "the number of fixings already taken") @Running @ByDefault("0")
            Integer pastFixings,

            @Level @Running @Nullable Double pastAverage)
            implements Terms {
        @Override
        public Asian resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            Vanilla vanilla = option.resolve(today, calendar, problems);
            boolean begun = averageStart != null && today != null && !averageStart.isAfter(today);
            checkPast(begun, problems);
            if (!begun) {
                checkStart(today, vanilla.years(), problems);
            }
            Schedule future = future(today, calendar, vanilla.years(), problems);
            if (!problems.failed() && pastFixings + future.times().length == 0) {
                problems.error("missing-value", "there is no fixing, past or future. Give fixings or past_fixings.");
            }
            if (!problems.failed() && begun && future instanceof Schedule.Dated dated) {
                compareCounts(dated, problems);
            }
            return new Asian(vanilla, future, pastFixings, pastFixings > 0 ? requireNonNullElse(pastAverage, 0.0) : 0);
        }

        private void checkPast(boolean begun, Problems problems) {
            if (pastFixings == 0) {
                if (begun || requireNonNullElse(pastAverage, 0.0) != 0) {
                    problems.error(
                            "missing-value", "the averaging has begun. Give both past_fixings and past_average.");
                }
            } else if (pastAverage == null) {
                problems.error("missing-value", "past_average is missing. Give a positive number.");
            } else if (pastAverage <= 0) {
                problems.error(
                        "bad-value", "past_average is " + Text.number(pastAverage) + ". Give a positive number.");
            }
        }

        private void checkStart(@Nullable LocalDate today, double years, Problems problems) {
            if (averageStart == null || problems.failed()) {
                return;
            }
            if (today == null) {
                problems.error("missing-value", "average_start is a date. Give market.valuationDate too.");
            } else if (pastFixings > 0) {
                problems.error(
                        "conflicting-terms", "past_fixings is given, but average_start is in the future. Correct one.");
            } else if (Schedule.years(today, averageStart) > years) {
                problems.error("conflicting-terms", "average_start is after the expiry. Correct one.");
            }
        }

        private Schedule future(@Nullable LocalDate today, BusinessCalendar calendar, double years, Problems problems) {
            Optional<Frequency> frequency = Names.parse(Frequency.class, fixings);
            if (frequency.isPresent()) {
                return option.life().schedule(frequency.get(), averageStart, today, calendar);
            }
            int count = fixings.matches("\\d{1,9}(\\.0*)?") ? (int) Double.parseDouble(fixings) : -1;
            if (count < 0 || count > MOST_FIXINGS) {
                problems.error(
                        "bad-value",
                        "fixings is '" + fixings + "'. Give " + CHOICES + ", at most " + MOST_FIXINGS + ".");
                return Schedule.Even.upTo(years, 0);
            }
            double first = Schedule.yearsUntil(averageStart, today);
            if (count > (years == 0 ? 0 : first >= years ? 1 : MOST_FIXINGS)) {
                problems.error(
                        "conflicting-terms",
                        "no time is left for " + count + " future fixings. Correct fixings or the dates.");
            }
            return first > 0 ? new Schedule.Even(first, years, count) : Schedule.Even.upTo(years, count);
        }

        /** Without a calendar there is room for holidays, which take about 4% of weekdays. */
        private void compareCounts(Schedule.Dated dated, Problems problems) {
            if (Math.abs(pastFixings - dated.past())
                    > (dated.frequency() == Frequency.DAILY && !dated.calendar().given() ? 1 + 0.1 * pastFixings : 0)) {
                problems.warning(
                        "past-fixings",
                        Text.format(
                                "past_fixings is %d, but the schedule has %d fixings up to the valuation date. %d is used: check it.",
                                pastFixings, dated.past(), pastFixings));
            }
        }
    }

    @Override
    public double years() {
        return option.years();
    }

    @Override
    public Claim claim(Curve curve) {
        return AsianPayoff.of(this, curve);
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        double[] times = fixings.times();
        double sum = pastFixings * pastAverage
                + Arrays.stream(times).map(curve::forward).sum();
        return Optional.of(Bounds.ofOption(
                option.type(), option.strike(), sum / (pastFixings + times.length), curve.discount(years())));
    }

    /** One that is sure to pay is linear in the spot. */
    @Override
    public double cashDelta(Curve curve) {
        return claim(curve) instanceof Claim.Cash before && claim(curve.scaled(1 + BUMP)) instanceof Claim.Cash after
                ? (after.value() - before.value()) / (curve.spot() * BUMP)
                : 0;
    }
}
