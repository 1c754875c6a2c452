package org.pruval.prudent.group;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.prudent.Part;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.Spool;

/** The consolidation drops the trades inside the group. That lowers its AVA rightly only if both sides are there. */
public final class Intragroup {
    /** Of the gross amount: two entities' own valuations may differ by so much. */
    private static final double TOLERANCE = 0.01;

    private Intragroup() {}

    public static void warnOfGaps(List<Booking> bookings, List<Exposure> sensitivities, Problems problems) {
        warn(
                bookings.stream()
                        .map(booking -> booking.part().weighing(requireNonNullElse(booking.fairValue(), Double.NaN))),
                "fair values",
                problems);
        sensitivities.stream()
                .filter(row -> row.part().owner().counterparty() != null)
                .collect(Collectors.groupingBy(
                        Exposure::input, TreeMap::new, Collectors.mapping(Exposure::part, Spool.collector())))
                .forEach((input, parts) -> warn(parts.stream(), "sensitivities to " + input, problems));
    }

    /** @param rows each weighs its amount, or NaN if that is not yet known */
    private static void warn(Stream<Part> rows, String what, Problems problems) {
        rows.filter(part -> part.owner().counterparty() != null)
                .collect(Collectors.groupingBy(
                        part -> Stream.of(part.owner().entity(), part.owner().counterparty())
                                .map(String::valueOf)
                                .sorted()
                                .collect(Collectors.joining(" and ")),
                        TreeMap::new,
                        Spool.collector()))
                .forEach((pair, parts) -> {
                    double net = parts.stream().mapToDouble(Part::weight).sum();
                    boolean oneSided = parts.stream()
                                    .map(part -> part.owner().entity())
                                    .distinct()
                                    .count()
                            < 2;
                    if (oneSided
                            || Math.abs(net)
                                    > TOLERANCE
                                            * parts.stream()
                                                    .mapToDouble(part -> Math.abs(part.weight()))
                                                    .sum()) {
                        problems.at(parts.get(0).file(), parts.get(0).row())
                                .warning(
                                        "intragroup-gap",
                                        "the " + what + " between " + pair
                                                + (oneSided
                                                        ? " are given for one of the two only"
                                                        : Text.format(" add up to %,.0f, not zero", net))
                                                + ". The consolidated return leaves them all out: check that both sides are there, and have group_counterparty.");
                    }
                });
    }
}
