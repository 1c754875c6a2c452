package org.pruval.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.market.Curve;
import org.pruval.modelrisk.Holding;
import org.pruval.pricing.Claim;
import org.pruval.pricing.PathPayoff;

/** Splits one underlying's book into parts of about equal work. An exposure is never split: it is netted path by path. */
final class Shards {
    /** The most work in a shard that is split by itself, in simulated positions. */
    private static final double MOST_WORK = 2000;
    /** A position that needs no simulation, against one that does. */
    private static final double EXACT_WORK = 0.1;

    private Shards() {}

    /** @param wanted null lets the work decide */
    static List<List<String>> of(List<Holding> holdings, Curve curve, @Nullable Integer wanted) {
        Map<String, Double> work = holdings.stream()
                .collect(Collectors.groupingBy(
                        holding -> holding.position().exposureId(),
                        TreeMap::new,
                        Collectors.summingDouble(
                                holding -> Claim.of(holding.product(), curve) instanceof PathPayoff ? 1 : EXACT_WORK)));
        double total = work.values().stream().mapToDouble(Double::doubleValue).sum();
        int count = Math.min(work.size(), wanted != null ? wanted : (int) Math.ceil(total / MOST_WORK));
        List<List<String>> shards =
                Stream.<List<String>>generate(ArrayList::new).limit(count).toList();
        double[] loads = new double[count];
        // The largest first, each to the lightest shard.
        work.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .forEachOrdered(exposure -> {
                    int lightest = IntStream.range(0, count)
                            .reduce((a, b) -> loads[b] < loads[a] ? b : a)
                            .orElseThrow();
                    loads[lightest] += exposure.getValue();
                    shards.get(lightest).add(exposure.getKey());
                });
        return shards;
    }
}
