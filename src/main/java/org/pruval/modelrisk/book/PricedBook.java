package org.pruval.modelrisk.book;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.pricing.Greeks;

/**
 * The outcome of pricing some exposures of one underlying. Every position is in {@code positions} or {@code unvalued}.
 *
 * @param exposures netted over the positions that were valued
 * @param partials the slices that are still to be netted with others, here or on another underlying
 * @param unvalued the reason, by position id
 */
public record PricedBook(
        Map<String, PricedPosition> positions,
        Map<String, Measures> exposures,
        List<Partial> partials,
        Map<String, String> unvalued) {

    public record Partial(String exposure, int slice, Valuation sum) {
        /** So that a stored shard does not depend on the order in which its slices were priced. */
        private static final Comparator<Partial> ORDER =
                Comparator.comparing(Partial::exposure).thenComparingInt(Partial::slice);
    }

    /**
     * @param quote the bid and ask of one unit, if it has a firm quote. Every model's value was kept inside it.
     * @param basket of a note; its own Greeks are then only those of its discounting
     */
    public record PricedPosition(
            String method,
            int paths,
            @Nullable Interval quote,
            Measures measures,
            Greeks greeks,
            @Nullable BasketGreeks basket) {
        public PricedPosition(String method, int paths, @Nullable Interval quote, Measures measures, Greeks greeks) {
            this(method, paths, quote, measures, greeks, null);
        }

        public boolean quoted() {
            return quote != null;
        }
    }

    /** @param correlations for one unit of each, by the name of its input */
    public record BasketGreeks(Map<String, Greeks> byUnderlying, Map<String, Double> correlations) {}

    /** Of one shard. */
    public static PricedBook of(
            Map<String, PricedPosition> positions,
            Map<Slice, Valuation> sums,
            RiskCalculator calculator,
            Map<String, String> unvalued) {
        Map<String, Measures> netted = new TreeMap<>();
        List<Partial> partials = new ArrayList<>();
        sums.forEach((slice, sum) -> {
            if (slice.of() == 1) {
                netted.put(slice.exposure(), calculator.exposure(sum));
            }
            if (slice.of() > 1 || slice.shared()) {
                partials.add(new Partial(slice.exposure(), slice.number(), sum));
            }
        });
        partials.sort(Partial.ORDER);
        return new PricedBook(positions, netted, partials, unvalued);
    }

    /** The pieces of one shard, as if they had been priced at once. */
    public static PricedBook together(List<PricedBook> pieces) {
        PricedBook whole = new PricedBook(new TreeMap<>(), new TreeMap<>(), new ArrayList<>(), new TreeMap<>());
        for (PricedBook piece : pieces) {
            whole.positions.putAll(piece.positions);
            whole.exposures.putAll(piece.exposures);
            whole.partials.addAll(piece.partials);
            whole.unvalued.putAll(piece.unvalued);
        }
        whole.partials.sort(Partial.ORDER);
        return whole;
    }

    public PricedBook withoutPositions() {
        return new PricedBook(Map.of(), exposures, partials, Map.of());
    }

    /** What it holds of these of its slices. */
    public PricedBook only(List<Slice> slices) {
        Set<String> ids =
                slices.stream().flatMap(slice -> slice.positions().stream()).collect(Collectors.toSet());
        Set<Map.Entry<String, Integer>> wanted = slices.stream()
                .map(slice -> Map.entry(slice.exposure(), slice.number()))
                .collect(Collectors.toSet());
        PricedBook part = together(List.of(this));
        part.positions.keySet().retainAll(ids);
        part.unvalued.keySet().retainAll(ids);
        part.exposures.keySet().removeIf(exposure -> !wanted.contains(Map.entry(exposure, 1)));
        part.partials.removeIf(partial -> !wanted.contains(Map.entry(partial.exposure(), partial.slice())));
        return part;
    }

    /**
     * With one partial for each exposure. Its slices ran on the same random numbers, so their errors add batch by batch.
     *
     * @param calculator not asked for unless an exposure has several slices
     */
    public static PricedBook joined(List<PricedBook> shards, Supplier<RiskCalculator> calculator) {
        PricedBook whole = together(shards);
        Map<String, Valuation> sums = new TreeMap<>();
        whole.partials.stream()
                .sorted(Comparator.comparingInt(Partial::slice))
                .forEachOrdered(partial -> sums.merge(partial.exposure(), partial.sum(), Valuation::plus));
        whole.partials.clear();
        sums.forEach((exposure, sum) -> {
            whole.exposures.computeIfAbsent(exposure, key -> calculator.get().exposure(sum));
            whole.partials.add(new Partial(exposure, 1, sum));
        });
        return whole;
    }
}
