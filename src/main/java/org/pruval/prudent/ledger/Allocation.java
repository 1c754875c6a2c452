package org.pruval.prudent.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.prudent.Category;
import org.pruval.prudent.Owner;
import org.pruval.prudent.Part;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Ties;
import org.pruval.spool.IdMap;

/**
 * Shares each line among the desks by their rows' weights in it. For a net exposure that is Euler's rule: the parts add up, and a
 * desk that hedges another gets a negative one.
 */
public final class Allocation {
    /** @param name null for what no desk can be found for */
    public record Desk(@Nullable String entity, @Nullable String name) {

        private static final Comparator<Desk> ORDER = Comparator.comparing(
                        (Desk desk) -> requireNonNullElse(desk.entity(), ""))
                .thenComparing(desk -> desk.name() == null)
                .thenComparing(desk -> requireNonNullElse(desk.name(), ""));

        static Desk of(Owner owner) {
            return new Desk(owner.entity(), owner.desk());
        }
    }

    private Allocation() {}

    /** After aggregation. */
    public static Map<Desk, Map<Category, Double>> of(List<AvaLine> lines, Ties ties) {
        Map<Desk, Map<Category, Double>> desks = new TreeMap<>(Desk.ORDER);
        // By entity and name. Rows may name every position, so equal splits are held once.
        Map<@Nullable String, Map<String, Map<Desk, Double>>> splits = new HashMap<>();
        Map<Map<Desk, Double>, Map<Desk, Double>> shared = new HashMap<>();
        Function<Part, Map<Desk, Double>> splitOf =
                part -> part.owner().desk() != null || part.owner().exposure() == null || ties.isPosition(part)
                        ? Map.of(Desk.of(part.owner()), 1.0)
                        : splits.computeIfAbsent(part.owner().entity(), entity -> IdMap.ofShared())
                                .computeIfAbsent(
                                        part.owner().exposure(),
                                        name -> shared.computeIfAbsent(
                                                split(part.owner(), ties.positions(part)), own -> own));
        lines.stream()
                .filter(line -> line.total() != 0)
                .forEach(line -> line.exposure()
                        .shares(1)
                        .forEach(part -> splitOf.apply(part).forEach((desk, share) -> {
                            Map<Category, Double> amounts =
                                    desks.computeIfAbsent(desk, key -> new EnumMap<>(Category.class));
                            amounts.merge(line.category(), share * part.weight() * line.aggregated(), Double::sum);
                            if (line.operationalRisk() != 0) {
                                amounts.merge(
                                        Category.OPERATIONAL_RISK,
                                        share * part.weight() * line.operationalRisk(),
                                        Double::sum);
                            }
                        })));
        return desks;
    }

    /** A row with no desk goes to those of the positions that it names, by the size of their fair values. */
    private static Map<Desk, Double> split(Owner row, List<Balance> positions) {
        double gross = positions.stream()
                .mapToDouble(balance -> Math.abs(balance.fairValue()))
                .sum();
        return positions.isEmpty()
                ? Map.of(Desk.of(row), 1.0)
                : positions.stream()
                        .collect(Collectors.groupingBy(
                                balance -> Desk.of(balance.booking().part().owner()),
                                Collectors.summingDouble(balance ->
                                        gross == 0 ? 1.0 / positions.size() : Math.abs(balance.fairValue()) / gross)));
    }
}
