package org.pruval.modelrisk.book;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pruval.pricing.Greeks;

/**
 * The outcome of pricing some exposures of one underlying. Every position is in {@code positions} or {@code unvalued}.
 *
 * @param exposures netted over the positions that were valued
 * @param partials the slices of exposures that have more than one, still to be netted
 *
 * @param unvalued the reason, by position id
 */
public record PricedBook(
        Map<String, PricedPosition> positions,
        Map<String, Measures> exposures,
        List<Partial> partials,
        Map<String, String> unvalued) {

    public static final PricedBook EMPTY = new PricedBook(Map.of(), Map.of(), List.of(), Map.of());

    public record Partial(String exposure, int slice, Valuation sum) {}

    /** @param quoted the chain quotes it, and every model's value was kept inside that bid and ask */
    public record PricedPosition(String method, int paths, boolean quoted, Measures measures, Greeks greeks) {}

    /** @param net nets the slices by exposure; it is not called if there are none */
    public static PricedBook joined(List<PricedBook> shards, Function<List<Partial>, Map<String, Measures>> net) {
        List<Partial> partials =
                shards.stream().flatMap(shard -> shard.partials().stream()).toList();
        PricedBook whole = new PricedBook(
                new HashMap<>(),
                new HashMap<>(partials.isEmpty() ? Map.of() : net.apply(partials)),
                List.of(),
                new HashMap<>());
        for (PricedBook shard : shards) {
            whole.positions.putAll(shard.positions);
            whole.exposures.putAll(shard.exposures);
            whole.unvalued.putAll(shard.unvalued);
        }
        return whole;
    }
}
