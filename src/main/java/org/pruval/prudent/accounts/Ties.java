package org.pruval.prudent.accounts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Owner;
import org.pruval.prudent.Part;
import org.pruval.spool.IdMap;
import org.pruval.spool.Ids;

/** Leads from the input rows behind an AVA to the positions that they assess, by the rules of {@link Completeness}. */
public final class Ties {
    /** @param assumed the rows name no position, and are taken to assess this one */
    public record Found<T>(T value, boolean assumed) {}

    private record Name(@Nullable String exposure, @Nullable String entity) {}

    private final List<Balance> balances;

    /** Numbered as the balances are. */
    private final Ids ids = new Ids();

    private final Set<String> exposures = new HashSet<>();
    private final Map<Name, int[]> members = new HashMap<>();
    private final @Nullable String file;

    /** @param balances of one file, each with its own id */
    public Ties(List<Balance> balances) {
        this.balances = balances;
        file = balances.isEmpty() ? null : balances.get(0).booking().part().file();
        Map<Name, IntStream.Builder> found = new HashMap<>();
        for (Balance balance : balances) {
            Part part = balance.booking().part();
            balance.booking().names().stream().skip(1).forEach(exposure -> {
                exposures.add(exposure);
                found.computeIfAbsent(new Name(exposure, part.owner().entity()), name -> IntStream.builder())
                        .add(ids.size());
            });
            ids.add(part.id());
        }
        found.forEach((name, numbers) -> members.put(name, numbers.build().toArray()));
    }

    /** -1 if the row is no position. */
    private int number(Part part) {
        return part.file().equals(file) ? ids.numberOf(part.id()) : -1;
    }

    public boolean isPosition(Part part) {
        return number(part) >= 0;
    }

    /** The position that this row is, if it is one. */
    public Optional<Balance> position(Part part) {
        return Optional.of(number(part)).filter(number -> number >= 0).map(balances::get);
    }

    /** Those that the row is, or names within its own entity. */
    public List<Balance> positions(Part part) {
        return Views.picked(balances, numbers(part));
    }

    private int[] numbers(Part part) {
        int own = number(part);
        if (own >= 0) {
            return new int[] {own};
        }
        Owner owner = part.owner();
        int[] named = members.getOrDefault(new Name(owner.exposure(), owner.entity()), new int[0]);
        int byId = owner.exposure() == null ? -1 : ids.numberOf(owner.exposure());
        return byId >= 0
                        && Objects.equals(
                                balances.get(byId).booking().part().owner().entity(), owner.entity())
                ? IntStream.concat(IntStream.of(byId), Arrays.stream(named))
                        .sorted()
                        .toArray()
                : named;
    }

    /** Each once. */
    public List<Balance> positions(Assessment line) {
        Set<Owner> owners = new HashSet<>();
        BitSet seen = new BitSet();
        IntStream.Builder numbers = IntStream.builder();
        for (Part part : line.parts()) {
            if (isPosition(part) || !exposures.contains(part.owner().exposure()) || owners.add(part.owner())) {
                Arrays.stream(numbers(part)).filter(number -> !seen.get(number)).forEach(number -> {
                    seen.set(number);
                    numbers.add(number);
                });
            }
        }
        return Views.picked(balances, numbers.build().toArray());
    }

    /** For each position, a value of the lines of one category that assess it, merged. */
    public <T> Function<Balance, Optional<Found<T>>> merge(
            List<Assessment> lines, Function<Assessment, T> value, BinaryOperator<T> merge) {
        if (lines.isEmpty()) {
            return balance -> Optional.empty();
        }
        List<@Nullable T> own = new ArrayList<>(Collections.nCopies(ids.size(), null));
        Map<String, T> named = IdMap.ofShared();
        Map<Segment, T> untied = new HashMap<>();
        for (Assessment line : lines) {
            T found = value.apply(line);
            for (Part part : line.parts()) {
                String name = part.owner().exposure();
                int number = number(part);
                if (number >= 0) {
                    T before = own.get(number);
                    own.set(number, before == null ? found : merge.apply(before, found));
                } else if (name != null && (ids.contains(name) || exposures.contains(name))) {
                    named.merge(name, found, merge);
                } else if (name != null && Completeness.NEEDED.contains(line.category())) {
                    untied.merge(Segment.of(line.scope()), found, merge);
                }
            }
        }
        return balance -> {
            Booking booking = balance.booking();
            return Stream.concat(
                            Stream.ofNullable(own.get(number(booking.part()))),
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
