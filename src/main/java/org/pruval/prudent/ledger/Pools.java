package org.pruval.prudent.ledger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.accounts.Ties;
import org.pruval.spool.Spool;

/**
 * Keeps the ledger of a large bank readable. Beyond the largest of a category, the instruments' lines are added into one for each
 * set of template cells. Each has had its own floor, reserve and aggregation, so no amount changes.
 *
 * @param poolOf the id of the line that holds another, by that one's assessment
 */
public record Pools(List<AvaLine> lines, IdentityHashMap<Assessment, String> poolOf) {
    public static final int LARGEST = 200;

    private static final String NAME = "other instruments";

    public static boolean isPool(AvaLine line) {
        return line.exposure().id().startsWith(NAME + " (");
    }

    /** @param factor of aggregation */
    public static Pools of(List<AvaLine> all, Ties ties, double factor) {
        IdentityHashMap<Assessment, String> poolOf = new IdentityHashMap<>(all.size());
        all.stream()
                .filter(line -> ofInstrument(line, ties))
                .collect(Collectors.groupingBy(AvaLine::category))
                .values()
                .stream()
                .filter(lines -> lines.size() > LARGEST)
                .forEach(lines -> {
                    List<AvaLine> ranked = lines.stream()
                            .sorted(Comparator.comparingDouble(line -> -line.ava()))
                            .toList();
                    Map<List<Object>, String> names = new HashMap<>();
                    IntStream.range(0, ranked.size())
                            .filter(i -> i >= LARGEST || ranked.get(i).ava() == 0)
                            .mapToObj(ranked::get)
                            .forEach(line -> poolOf.put(
                                    line.exposure(),
                                    names.computeIfAbsent(
                                            List.of(line.exposure().scope(), marks(line)),
                                            key -> NAME
                                                    + line.exposure().scope().suffix(true)
                                                    + marks(line))));
                });
        List<AvaLine> lines = new ArrayList<>();
        Map<Category, Map<String, List<AvaLine>>> pools = new EnumMap<>(Category.class);
        for (AvaLine line : all) {
            String pool = poolOf.get(line.exposure());
            (pool == null
                            ? lines
                            : pools.computeIfAbsent(line.category(), key -> new TreeMap<>())
                                    .computeIfAbsent(pool, key -> new ArrayList<>()))
                    .add(line);
        }
        pools.values().forEach(byId -> byId.forEach((id, members) -> lines.add(pooled(id, members, factor))));
        lines.sort(Comparator.comparing(AvaLine::category));
        return new Pools(lines, poolOf);
    }

    private static boolean ofInstrument(AvaLine line, Ties ties) {
        return line.category() != Category.SIMPLIFIED
                && !line.exposure().parts().isEmpty()
                && ties.position(line.exposure().parts().get(0))
                        .map(balance -> balance.booking().instrument())
                        .isPresent();
    }

    /** What sends a line to other cells than the rest of its scope. */
    private static String marks(AvaLine line) {
        return (line.exposure().basis() == Assessment.Basis.EXPERT
                        ? ", expert-based"
                        : line.exposure().basis() == Assessment.Basis.ZERO ? ", zero" : "")
                + (line.nearlyAllDiversified() ? ", nearly all diversified" : "");
    }

    /** Its gap, reserve and range are those from which a single line's formulas give its amounts. */
    private static AvaLine pooled(String id, List<AvaLine> members, double factor) {
        ToDoubleFunction<ToDoubleFunction<AvaLine>> sum =
                figure -> members.stream().mapToDouble(figure).sum();
        Assessment first = members.get(0).exposure();
        int method = members.get(0).method();
        double ava = sum.applyAsDouble(AvaLine::ava);
        double aggregated = sum.applyAsDouble(AvaLine::aggregated);
        double gap = sum.applyAsDouble(line -> Math.max(0, line.exposure().gap()));
        double relief = factor * first.scope().cet1Share();
        boolean zero = first.basis() == Assessment.Basis.ZERO;
        Assessment exposure = new Assessment(
                id,
                first.category(),
                first.scope(),
                first.basis(),
                Text.count(members.size(), "line") + ", added" + (zero ? "; " + first.note() : ""),
                gap,
                method == 2 && relief > 0
                        ? (ava - aggregated) / relief
                        : sum.applyAsDouble(line -> line.exposure().range()),
                sum.applyAsDouble(line -> line.exposure().upside()),
                Part.fingerprint(members.stream()
                        .mapToDouble(line -> line.exposure().market().hashCode())
                        .toArray()),
                members.stream()
                        .filter(line -> line.category().diversified() || line.ava() > 0)
                        .flatMap(line -> line.exposure().shares(line.total()).stream())
                        .collect(Spool.collector()),
                Assessment.Detail.NONE,
                first.noExpectedValue());
        return new AvaLine(
                exposure,
                sum.applyAsDouble(line ->
                        Math.min(line.reserve(), Math.max(0, line.exposure().gap()))),
                0,
                method,
                ava,
                aggregated,
                sum.applyAsDouble(AvaLine::operationalRisk),
                sum.applyAsDouble(AvaLine::upside));
    }
}
