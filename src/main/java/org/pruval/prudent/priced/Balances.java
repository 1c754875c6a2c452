package org.pruval.prudent.priced;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.pruval.base.Lazy;
import org.pruval.base.Problems;
import org.pruval.contract.Product;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Booking;
import org.pruval.spool.IdMap;
import org.pruval.spool.Spool;

/** The fair-valued balance sheet: every position, however it is valued. */
public final class Balances {
    /** A position that the models did not price. */
    public record Other(Position position, Booking booking, Booking.Treatment treatment) {}

    private final BiFunction<Position, Booking, String> fingerprint;
    private final RegulationSettings settings;
    private final Map<String, Booking> bookings = new IdMap<>();
    private final List<Balance> balances = new Spool<>();
    private final Supplier<List<Balance>> byId = new Lazy<>(() -> Spool.sorted(
            balances.stream(),
            Comparator.comparing(balance -> balance.booking().part().id())));
    private final List<Other> others = new Spool<>();

    /**
     * @param others the positions that no model was asked to price
     * @param fingerprint changes when the trade does
     */
    public Balances(
            List<Booking> bookings,
            List<Position> others,
            RegulationSettings settings,
            BiFunction<Position, Booking, String> fingerprint) {
        this.fingerprint = fingerprint;
        this.settings = settings;
        bookings.forEach(booking -> this.bookings.put(booking.part().id(), booking));
        others.stream().filter(this::holds).forEach(position -> {
            Booking booking = booking(position);
            addOther(position, booking, booking.treatment());
        });
    }

    public boolean holds(Position position) {
        return bookings.containsKey(position.id());
    }

    /** The balance sheet holds the booked value, even where that is a mis-mark. */
    public Booking addPriced(Position position, double fairValue, double matchedShare) {
        Booking booking = booking(position);
        return add(position, booking, requireNonNullElse(booking.fairValue(), fairValue), false, matchedShare);
    }

    /** Returns whether the fall-back takes it. If not, a booked value still counts towards the threshold. */
    public boolean addUnvalued(Position position) {
        Booking booking = booking(position);
        if (booking.canFallBack()) {
            addOther(position, booking, Booking.Treatment.FALL_BACK);
        } else if (booking.fairValue() != null) {
            add(position, booking, booking.fairValue(), false, 0);
        }
        return booking.canFallBack();
    }

    /** By id. None may be added afterwards. */
    public List<Balance> all() {
        return byId.get();
    }

    public List<Other> others() {
        return Collections.unmodifiableList(others);
    }

    private void addOther(Position position, Booking booked, Booking.Treatment treatment) {
        Booking booking =
                add(position, booked, requireNonNull(booked.fairValue()), treatment == Booking.Treatment.FALL_BACK, 0);
        others.add(new Other(position, booking, treatment));
    }

    private Booking add(Position position, Booking booked, double fairValue, boolean fallBack, double matchedShare) {
        Booking booking = booked.with(booked.part().withTerms(fingerprint.apply(position, booked)));
        balances.add(Balance.of(booking, fairValue, fallBack, booking.exactlyMatching() ? 1 : matchedShare, settings));
        return booking;
    }

    private Booking booking(Position position) {
        return requireNonNull(bookings.get(position.id()));
    }

    /**
     * By holding. Of equal products held both long and short, the smaller side is matched in full and the larger in part. Sides with
     * different CET1 shares do not match, since their effects on capital do not cancel.
     */
    public double[] matchedShares(List<Holding<Product>> holdings) {
        record Side(DoubleSummaryStatistics own, DoubleSummaryStatistics other) {}
        Map<List<Object>, List<Side>> longAndShort = new HashMap<>();
        List<Side> sides = new ArrayList<>();
        for (Holding<Product> holding : holdings) {
            double units = holding.position().units();
            Side side = longAndShort
                    .computeIfAbsent(
                            List.of(
                                    holding.product(),
                                    booking(holding.position()).scope().cet1Share()),
                            alike -> {
                                Side longs = new Side(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
                                return List.of(longs, new Side(/* own= */ longs.other(), /* other= */ longs.own()));
                            })
                    .get(units > 0 ? 0 : 1);
            side.own().accept(Math.abs(units));
            sides.add(side);
        }
        return sides.stream()
                .mapToDouble(side -> {
                    double matched = Math.min(side.own().getSum(), side.other().getSum());
                    return matched <= 0 ? 0 : matched / side.own().getSum();
                })
                .toArray();
    }

    /** The positions that have a booked value, before any is priced. */
    public static List<Balance> asBooked(List<Booking> bookings, RegulationSettings settings) {
        return bookings.stream()
                .filter(booking -> booking.fairValue() != null)
                .map(booking -> Balance.of(
                        booking,
                        requireNonNull(booking.fairValue()),
                        false,
                        booking.exactlyMatching() ? 1 : 0,
                        settings))
                .collect(Spool.collector());
    }

    /** @param fallsBack it has the figures that Article 7 needs */
    public static void reportUnvalued(String reason, boolean fallsBack, Problems problems) {
        if (fallsBack) {
            problems.warning("fall-back", "it goes to the fall-back of Article 7, because " + reason + ".");
        } else {
            problems.error("unvalued", "not valued, because " + reason + ". It is missing from the totals.");
        }
    }
}
