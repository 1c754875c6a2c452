package org.pruval.product.note;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.ListOrRule;

/**
 * A note as its user writes it. Levels are shares of each initial level, and amounts are shares of the notional.
 *
 * @param strikeDate when the initial levels were fixed
 * @param currency of its payments; null for that of its underlyings
 * @param finalPremium paid with the notional by a note that is neither called nor knocked in
 */
public record TermSheet(
        @Size(min = 1, max = 6, message = "must name from 1 to 6 underlyings")
        Map<String, @Positive(message = "must have positive levels") Double> initial,

        @Nullable LocalDate strikeDate,

        @Nullable @Pattern(regexp = "[A-Z]{3}", message = "must be three capital letters, such as USD")
        String currency,

        Observations observations,
        @Nullable Payments payments,
        @Nullable Coupon coupon,
        @Nullable Call call,
        @Nullable KnockIn knockIn,

        @Nullable @DecimalMin(value = "0", message = AMOUNT) @DecimalMax(value = "3", message = AMOUNT)
        Double finalPremium,

        @Nullable @DecimalMin(value = "-0.2", message = SPREAD) @DecimalMax(value = "0.2", message = SPREAD)
        Double fundingSpread,

        @Nullable State state) {

    private static final String LEVEL = "must be a share of the initial level, from 0 to 3: write 70% as 0.70";
    private static final String AMOUNT = "must be a share of the notional: write 2% as 0.02";
    private static final String SPREAD = "must be a decimal between -0.2 and 0.2: write 50 basis points as 0.005";

    /** The dates, or every so many months from the first up to the last. */
    public record Observations(
            @Nullable @Size(min = 1, max = 1000, message = "must have from 1 to 1,000 dates")
            List<LocalDate> dates,

            @Nullable LocalDate first,
            @Nullable LocalDate last,
            @Nullable @Min(1) @Max(60) Integer months)
            implements ListOrRule {}

    /** The dates, or so many business days after each observation. */
    public record Payments(
            @Nullable List<LocalDate> dates,
            @Nullable @Min(0) @Max(30) Integer lag) implements ListOrRule {}

    /** @param amount for each observation */
    public record Coupon(
            @DecimalMin(value = "0", message = AMOUNT) @DecimalMax(value = "0.5", message = AMOUNT)
            double amount,

            @Nullable @DecimalMin(value = "0", message = LEVEL) @DecimalMax(value = "3", message = LEVEL)
            Double barrier,

            @Nullable Boolean memory) {}

    /** @param from and {@code to}: a date, or the number of an observation, counted from 1 */
    public record Call(
            Autocallable.Caller by,

            @Nullable
            List<@DecimalMin(value = "0", message = LEVEL) @DecimalMax(value = "3", message = LEVEL) Double> levels,

            @Nullable
            List<@DecimalMin(value = "0", message = AMOUNT) @DecimalMax(value = "3", message = AMOUNT) Double> premiums,

            @Nullable String from,
            @Nullable String to) {}

    public record KnockIn(
            @Positive(message = LEVEL) @DecimalMax(value = "3", message = LEVEL)
            double level,

            Autocallable.@Nullable Watch monitoring,

            @Nullable @Positive(message = LEVEL) @DecimalMax(value = "3", message = LEVEL)
            Double strike) {}

    /**
     * As booked, after the last observation on or before the valuation date.
     *
     * @param couponsOwed how many were missed, and will be made up by the memory
     * @param couponsDue how many that observation earned, if its payment is still to come
     * @param called at that observation
     */
    public record State(
            @Nullable Boolean knockedIn,
            @Nullable @Min(0) Integer couponsOwed,
            @Nullable @Min(0) Integer couponsDue,
            @Nullable Boolean called) {}

    /** In the order of their names. */
    public List<String> underlyings() {
        return initial.keySet().stream().sorted().toList();
    }

    /** What stands for its underlyings where a position shows one. */
    public String label() {
        return String.join("/", underlyings());
    }

    /**
     * Empty if its terms do not fit together.
     *
     * @param calendars of its underlyings
     * @param at the place of one of its keys
     */
    public Optional<Autocallable> resolve(List<BusinessCalendar> calendars, Function<String, Problems> at) {
        int before = at.apply("").errorCount();
        NoteDates dates = new NoteDates(this, calendars, at);
        List<Autocallable.Observation> all = at.apply("").errorCount() > before
                ? List.of()
                : new CallSchedule(call, dates, at.apply("call")).observations();
        if (finalPremium != null
                && finalPremium >= 1
                && all.stream().allMatch(each -> each.premium() < finalPremium / 2)) {
            at.apply("finalPremium")
                    .error(
                            "bad-value",
                            "finalPremium is " + Text.number(finalPremium)
                                    + ". Give what is paid above the notional: write 118% as 0.18.");
        } else if (requireNonNullElse(finalPremium, 0.0) > 0
                && call != null
                && call.by() == Autocallable.Caller.ISSUER
                && Integer.toString(all.size()).equals(call.to())) {
            at.apply("call")
                    .error(
                            "conflicting-terms",
                            "an issuer that may call on the last date would never pay the finalPremium. End call.to a date sooner, or remove the premium.");
        }
        return at.apply("").errorCount() > before
                ? Optional.empty()
                : Optional.of(new Autocallable(
                        underlyings().stream()
                                .map(name -> requireNonNull(initial.get(name)))
                                .toList(),
                        all,
                        coupon == null
                                ? Autocallable.Coupon.NONE
                                : new Autocallable.Coupon(
                                        coupon.amount(),
                                        requireNonNullElse(coupon.barrier(), 0.0),
                                        Boolean.TRUE.equals(coupon.memory())),
                        call == null ? Autocallable.Caller.LEVEL : call.by(),
                        knockIn == null
                                ? null
                                : new Autocallable.KnockIn(
                                        knockIn.level(),
                                        requireNonNullElse(knockIn.monitoring(), Autocallable.Watch.FINAL),
                                        requireNonNullElse(knockIn.strike(), 1.0)),
                        requireNonNullElse(finalPremium, 0.0),
                        requireNonNullElse(fundingSpread, 0.0),
                        Autocallable.Standing.NEW));
    }
}
