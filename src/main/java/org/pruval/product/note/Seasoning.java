package org.pruval.product.note;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;

/** Brings a note to the valuation date: from the closes where they are known, and else from its booked state. */
public final class Seasoning {
    /** How far before the first observation the strike date is looked for, in days. */
    private static final int FIRST_PERIOD = 1900;

    private static final TermSheet.State UNSTATED = new TermSheet.State(null, null, null, null);

    private final Autocallable note;
    private final TermSheet sheet;
    private final TermSheet.State booked;
    private final List<Closes> closes;
    private final LocalDate today;
    private final Problems problems;
    private final List<Autocallable.Observation> past;
    private final List<Autocallable.Payment> due = new ArrayList<>();
    private boolean knockedIn;
    private boolean called;
    private int owed;

    private Seasoning(Autocallable note, TermSheet sheet, List<Closes> closes, Problems problems) {
        this.note = note;
        this.sheet = sheet;
        this.closes = closes;
        this.problems = problems;
        booked = requireNonNullElse(sheet.state(), UNSTATED);
        today = closes.get(0).today();
        past = note.observations().stream()
                .filter(each -> !each.date().isAfter(today))
                .toList();
    }

    /** Empty if its state is unknown or wrong, which is reported. */
    public static Optional<Autocallable> of(
            Autocallable note, TermSheet sheet, List<Closes> closes, Problems problems) {
        return new Seasoning(note, sheet, closes, problems.afresh()).standing();
    }

    private Optional<Autocallable> standing() {
        checkBooked();
        for (Closes each : closes) {
            Optional.ofNullable(sheet.strikeDate()).ifPresent(date -> each.compare(date, 1, "initial level", problems));
            if (!past.isEmpty() && latest().date().equals(today)) {
                each.compare(today, each.now(), "spot", problems);
            }
        }
        if (!problems.failed()) {
            findKnockIn();
            if (past.stream().allMatch(each -> worst(each.date()).isPresent())) {
                replay();
            } else {
                takeBooked();
            }
        }
        return problems.failed()
                ? Optional.empty()
                : Optional.of(note.standing(
                        called
                                ? List.of()
                                : List.copyOf(note.observations()
                                        .subList(
                                                past.size(), note.observations().size())),
                        new Autocallable.Standing(knockedIn, owed, List.copyOf(due), called)));
    }

    private void checkBooked() {
        if (!note.last().payment().isAfter(today)) {
            problems.error(
                    "expired",
                    "its last payment was on " + note.last().payment()
                            + ". Remove the position, or correct the dates.");
        } else if (sheet.strikeDate() != null && sheet.strikeDate().isAfter(today)) {
            problems.error(
                    "bad-value",
                    "strikeDate is after the valuation date, and no model here sets the initial levels. Correct it, or set treatment to external.");
        } else if (Boolean.TRUE.equals(booked.knockedIn())
                && (note.knockIn() == null || (note.watch() == Autocallable.Watch.FINAL && !matured()))) {
            problems.error(
                    "conflicting-terms",
                    "state.knockedIn is true, but no knock-in is watched before the last date. Correct the state, or knockIn.monitoring.");
        } else if (requireNonNullElse(booked.couponsOwed(), 0) > (note.coupon().memory() ? past.size() : 0)) {
            problems.error(
                    "conflicting-terms",
                    "state.couponsOwed is " + booked.couponsOwed() + ", but "
                            + (note.coupon().memory()
                                    ? "it has had " + Text.count(past.size(), "observation")
                                    : "its coupon has no memory")
                            + ". Give the number of missed coupons that it may still make up.");
        } else if (Boolean.TRUE.equals(booked.called()) && (past.isEmpty() || latest().callLevel() == null)) {
            problems.error(
                    "conflicting-terms",
                    "state.called is true, but it could not be called at its latest observation. Correct the state, or remove the position.");
        } else if (requireNonNullElse(booked.couponsDue(), 0)
                > (!pending() ? 0 : note.coupon().memory() ? past.size() : 1)) {
            problems.error(
                    "conflicting-terms",
                    "state.couponsDue is " + booked.couponsDue()
                            + ", but so many cannot be earned and unpaid. Give those of the latest observation, if its payment is still to come.");
        }
    }

    private boolean matured() {
        return past.size() == note.observations().size();
    }

    private Autocallable.Observation latest() {
        return past.get(past.size() - 1);
    }

    private boolean pending() {
        return !past.isEmpty() && latest().payment().isAfter(today);
    }

    private OptionalDouble worst(LocalDate date) {
        List<OptionalDouble> levels = closes.stream().map(each -> each.on(date)).toList();
        return levels.stream().allMatch(OptionalDouble::isPresent)
                ? levels.stream().mapToDouble(OptionalDouble::getAsDouble).min()
                : OptionalDouble.empty();
    }

    private void findKnockIn() {
        Autocallable.KnockIn barrier = note.knockIn();
        knockedIn = Boolean.TRUE.equals(booked.knockedIn());
        if (barrier == null || barrier.watch() == Autocallable.Watch.FINAL) {
            return;
        }
        Optional<LocalDate> struck = strikeDate();
        LocalDate from = struck.orElse(note.observations().get(0).date().minusDays(1));
        LocalDate to = matured() || Boolean.TRUE.equals(booked.called()) ? latest().date() : today;
        Optional<String> breach = closes.stream()
                .flatMap(each -> each
                        .firstBelow(barrier.level(), from, to)
                        .or(() -> Optional.of(to).filter(day -> each.on(day).orElse(barrier.level()) < barrier.level()))
                        .map(date -> Map.entry(date, each.name()))
                        .stream())
                .min(Map.Entry.comparingByKey())
                .map(first -> first.getValue() + " closed below the knock-in level on " + first.getKey());
        boolean seen = struck.isPresent() && closes.stream().allMatch(each -> each.covers(from, to));
        if (breach.isPresent() && Boolean.FALSE.equals(booked.knockedIn())) {
            mismatch("state.knockedIn is false, but " + breach.get());
        } else if (breach.isEmpty() && knockedIn && seen && barrier.watch() == Autocallable.Watch.DAILY) {
            mismatch("state.knockedIn is true, but no close since " + from + " is below the knock-in level");
        } else if (breach.isEmpty()
                && !from.equals(today)
                && (booked.knockedIn() == null
                        ? !seen || barrier.watch() == Autocallable.Watch.CONTINUOUS
                        : !seen && hasHistory())) {
            problems.warning(
                    "state-unchecked",
                    (seen
                                    ? "closes cannot show a touch within a day"
                                    : "its closes are not known from its strike date on")
                            + ", so it is taken as " + (knockedIn ? "" : "not ") + "knocked in. "
                            + (seen
                                    ? "Give state.knockedIn."
                                    : booked.knockedIn() == null
                                            ? "Give state.knockedIn, or strikeDate and the histories."
                                            : "Give strikeDate and the histories to have that checked."));
        }
        knockedIn |= breach.isPresent();
    }

    private boolean hasHistory() {
        return closes.stream().anyMatch(each -> each.history() != null);
    }

    /** As given, or else the last day before the first observation on which all closed at their initial levels. */
    private Optional<LocalDate> strikeDate() {
        LocalDate first = note.observations().get(0).date();
        return Optional.ofNullable(sheet.strikeDate())
                .or(() -> Optional.of(today)
                        .filter(day -> past.isEmpty() && closes.stream().allMatch(each -> each.now() == 1)))
                .or(() -> Stream.iterate(past.isEmpty() ? today : first.minusDays(1), day -> day.minusDays(1))
                        .limit(FIRST_PERIOD)
                        .filter(day -> closes.stream().allMatch(each -> each.struckOn(day)))
                        .findFirst());
    }

    private void replay() {
        int earned = 0;
        for (Autocallable.Observation each : past) {
            double worst = worst(each.date()).orElseThrow();
            earned = worst >= note.coupon().barrier() ? owed + 1 : 0;
            owed = earned == 0 && note.coupon().memory() ? owed + 1 : 0;
            pay(each, earned * note.coupon().amount());
            called = note.caller() == Autocallable.Caller.ISSUER
                    ? each.equals(latest()) && Boolean.TRUE.equals(booked.called())
                    : each.callLevel() != null && worst >= each.callLevel();
            if (called) {
                redeemCalled(each);
                break;
            }
        }
        if (!problems.failed()) {
            compare("called", booked.called(), called);
            compare("couponsOwed", booked.couponsOwed(), owed);
            compare(
                    "couponsDue",
                    booked.couponsDue(),
                    pending() && note.coupon().amount() > 0 ? earned : 0);
        }
        if (matured() && !called) {
            double worst = worst(latest().date()).orElseThrow();
            knockedIn |= note.knockIn() != null && worst < note.knockIn().level();
            pay(latest(), note.redemption(worst, knockedIn));
        }
    }

    private void takeBooked() {
        String lacking = closes.stream()
                .flatMap(each -> past.stream()
                        .filter(observation -> each.on(observation.date()).isEmpty())
                        .limit(1)
                        .map(observation -> each.history() == null
                                ? each.name() + " has no history"
                                : "the history of " + each.name() + " has no close on " + observation.date()))
                .findFirst()
                .orElseThrow();
        called = Boolean.TRUE.equals(booked.called());
        owed = requireNonNullElse(booked.couponsOwed(), 0);
        if (sheet.state() == null || (note.coupon().memory() && booked.couponsOwed() == null)) {
            problems.error(
                    "missing-state",
                    "the observation of " + past.get(0).date() + " is past, and " + lacking + ". Give "
                            + (sheet.state() == null
                                    ? "state: {knockedIn: false, couponsOwed: 0} as it stands"
                                    : "state.couponsOwed")
                            + ", or the underlyings' history.");
        } else if (matured() && !called) {
            problems.error(
                    "missing-state",
                    "its last observation is past, and " + lacking
                            + ", so its last payment is unknown. Give the underlyings' history.");
        } else if (hasHistory()) {
            problems.warning("state-unchecked", "its booked state is taken unchecked, because " + lacking + ".");
        }
        if (!problems.failed() && pending()) {
            pay(latest(), couponsDue() * note.coupon().amount());
        }
        if (!problems.failed()
                && past.size() > 1
                && past.get(past.size() - 2).payment().isAfter(today)
                && note.coupon().amount() > 0) {
            problems.error(
                    "missing-state",
                    "several past coupons are still unpaid, and " + lacking + ". Give the underlyings' history.");
        }
        if (!problems.failed() && called) {
            redeemCalled(latest());
        }
    }

    private int couponsDue() {
        if (booked.couponsDue() != null) {
            return booked.couponsDue();
        }
        boolean earned = note.coupon().memory()
                ? owed == 0
                : closes.stream().allMatch(each -> each.now() >= note.coupon().barrier());
        if (note.coupon().barrier() > 0) {
            problems.warning(
                    "state-unchecked",
                    "the coupon of " + latest().date() + " is taken as " + (earned ? "earned" : "missed")
                            + ", and its payment date is still to come. Give state.couponsDue, or the underlyings' history.");
        }
        return earned ? 1 : 0;
    }

    private void redeemCalled(Autocallable.Observation observation) {
        pay(observation, 1 + observation.premium());
        if (!observation.payment().isAfter(today)) {
            problems.error(
                    "expired",
                    "it was called on " + observation.date() + " and repaid on " + observation.payment()
                            + ". Remove the position, or correct its terms.");
        }
    }

    private void pay(Autocallable.Observation observation, double amount) {
        if (amount > 0 && observation.payment().isAfter(today)) {
            due.add(new Autocallable.Payment(observation.payment(), amount));
        }
    }

    private void compare(String key, @Nullable Object stated, Object found) {
        if (stated != null && !stated.equals(found)) {
            mismatch("state." + key + " is " + stated + ", but the closes give " + found);
        }
    }

    private void mismatch(String what) {
        problems.error("state-mismatch", what + ". Correct the state, the initial levels or the history.");
    }
}
