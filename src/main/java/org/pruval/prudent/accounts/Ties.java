package org.pruval.prudent.accounts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Owner;
import org.pruval.prudent.Part;

/** Leads from the input rows behind an AVA to the positions that they assess, by the rules of {@link Completeness}. */
public final class Ties {
    /** @param assumed the rows name no position, and are taken to assess this one */
    public record Found<T>(T value, boolean assumed) {}

    private final Map<String, Balance> byId = new HashMap<>();
    private final Map<String, List<Balance>> byName = new HashMap<>();

    public Ties(List<Balance> balances) {
        for (Balance balance : balances) {
            byId.put(balance.booking().part().id(), balance);
            balance.booking()
                    .names()
                    .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>(1))
                            .add(balance));
        }
    }

    /** The position that this row is, if it is one. */
    public Optional<Balance> position(Part part) {
        return Optional.ofNullable(byId.get(part.id()))
                .filter(balance -> balance.booking().part().file().equals(part.file()));
    }

    /** Those that the row is, or names within its own entity. */
    public List<Balance> positions(Part part) {
        return position(part)
                .map(List::of)
                .orElseGet(() -> byName.getOrDefault(part.owner().exposure(), List.of()).stream()
                        .filter(balance -> Objects.equals(
                                balance.booking().part().owner().entity(),
                                part.owner().entity()))
                        .toList());
    }

    /** Each once. */
    public List<Balance> positions(Assessment line) {
        Set<Owner> seen = new HashSet<>();
        return line.parts().stream()
                .filter(part -> position(part).isPresent() || seen.add(part.owner()))
                .flatMap(part -> positions(part).stream())
                .distinct()
                .toList();
    }

    /** For each position, a value of the lines of one category that assess it, merged. */
    public <T> Function<Balance, Optional<Found<T>>> merge(
            List<Assessment> lines, Function<Assessment, T> value, BinaryOperator<T> merge) {
        Map<String, T> own = new HashMap<>();
        Map<String, T> named = new HashMap<>();
        Map<Segment, T> untied = new HashMap<>();
        for (Assessment line : lines) {
            T found = value.apply(line);
            for (Part part : line.parts()) {
                String name = part.owner().exposure();
                if (position(part).isPresent()) {
                    own.merge(part.id(), found, merge);
                } else if (name != null && byName.containsKey(name)) {
                    named.merge(name, found, merge);
                } else if (name != null && Completeness.NEEDED.contains(line.category())) {
                    untied.merge(Segment.of(line.scope()), found, merge);
                }
            }
        }
        return balance -> {
            Booking booking = balance.booking();
            return Stream.concat(
                            Stream.ofNullable(own.get(booking.part().id())),
                            booking.names().stream().flatMap(name -> Stream.ofNullable(named.get(name))))
                    .reduce(merge)
                    .map(found -> new Found<>(found, false))
                    .or(() -> Optional.ofNullable(untied.get(Segment.of(booking.scope())))
                            .filter(found ->
                                    booking.treatment() == Booking.Treatment.EXTERNAL && booking.instrument() == null)
                            .map(found -> new Found<>(found, true)));
        };
    }
}
