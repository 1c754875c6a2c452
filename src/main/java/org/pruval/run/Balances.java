package org.pruval.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pruval.contract.Product;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.prudent.Part;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Booking;
import org.pruval.result.OtherPosition;
import org.pruval.store.Hash;
import org.pruval.store.Json;

/** The fair-valued balance sheet: every position, however it is valued. */
final class Balances {
    private final RegulationSettings settings;
    private final Map<String, Booking> bookings;
    private final Map<String, Balance> balances = new TreeMap<>();
    private final List<OtherPosition> others = new ArrayList<>();

    Balances(BankRecords accounts, RegulationSettings settings) {
        this.settings = settings;
        this.bookings = accounts.bank().bookings().stream()
                .collect(Collectors.toMap(booking -> booking.part().id(), booking -> booking));
        accounts.others()
                .forEach(position -> addOther(position, booking(position).treatment()));
    }

    /** The balance sheet holds the booked value, even where that is a mis-mark. */
    Booking addPriced(Position position, double fairValue, double matchedShare) {
        return add(position, requireNonNullElse(booking(position).fairValue(), fairValue), false, matchedShare);
    }

    /** Returns whether the fall-back takes it. If not, a booked value still counts towards the threshold. */
    boolean addUnvalued(Position position) {
        Booking booking = booking(position);
        if (booking.canFallBack()) {
            addOther(position, Booking.Treatment.FALL_BACK);
        } else if (booking.fairValue() != null) {
            add(position, booking.fairValue(), false, 0);
        }
        return booking.canFallBack();
    }

    List<Balance> all() {
        return List.copyOf(balances.values());
    }

    List<OtherPosition> others() {
        return others.stream()
                .sorted(Comparator.comparingInt(OtherPosition::row))
                .toList();
    }

    private void addOther(Position position, Booking.Treatment treatment) {
        double fairValue = requireNonNull(booking(position).fairValue());
        Booking booking = add(position, fairValue, treatment == Booking.Treatment.FALL_BACK, 0);
        others.add(
                new OtherPosition(position.id(), booking.part().row(), position.productName(), treatment, fairValue));
    }

    private Booking add(Position position, double fairValue, boolean fallBack, double matchedShare) {
        Booking booking = fingerprinted(position, booking(position));
        balances.put(
                position.id(),
                Balance.of(booking, fairValue, fallBack, booking.exactlyMatching() ? 1 : matchedShare, settings));
        return booking;
    }

    private Booking booking(Position position) {
        return requireNonNull(bookings.get(position.id()));
    }

    /** The fingerprint leaves out what changes by itself as a trade ages, or is marked again. */
    private static Booking fingerprinted(Position position, Booking booking) {
        ObjectNode terms = Json.tree(position.written()).remove(List.of("fairValue", "book"));
        position.terms().keySet().stream()
                .filter(term -> Products.term(term).running())
                .forEach(terms::remove);
        Part part = booking.part();
        return booking.with(new Part(
                part.id(),
                part.file(),
                part.row(),
                1,
                Hash.of(Json.compact(Arrays.asList(terms, booking.scope(), booking.treatment())))
                        .substring(0, 12)));
    }

    /** Of equal products held both long and short, the smaller side is matched in full and the larger in part. */
    static Map<String, Double> matchedShares(List<Holding<Product>> holdings) {
        Map<String, Double> shares = new HashMap<>();
        holdings.stream()
                .collect(Collectors.groupingBy(
                        Holding::product, Collectors.mapping(Holding::position, Collectors.toList())))
                .values()
                .forEach(equal -> {
                    double longs = equal.stream()
                            .mapToDouble(Position::units)
                            .filter(units -> units > 0)
                            .sum();
                    double shorts = -equal.stream()
                            .mapToDouble(Position::units)
                            .filter(units -> units < 0)
                            .sum();
                    equal.forEach(position -> shares.put(
                            position.id(),
                            Math.min(longs, shorts) <= 0
                                    ? 0
                                    : Math.min(longs, shorts) / (position.units() > 0 ? longs : shorts)));
                });
        return shares;
    }
}
