package org.pruval.modelrisk.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pruval.product.Position;

/**
 * All that one shard needs of its underlying's book.
 *
 * @param positions those of its slices, in the reports' currency, and at the fair value that the models start from
 */
public record ShardBook(List<Slice> slices, List<Position> positions, GridPlan grids) {
    /** One for each list of slices. No position may be in two of them. */
    public List<ShardBook> divided(List<List<Slice>> shares) {
        Map<String, List<Position>> homes = new HashMap<>();
        List<ShardBook> parts = new ArrayList<>();
        for (List<Slice> share : shares) {
            List<String> ids =
                    share.stream().flatMap(slice -> slice.positions().stream()).toList();
            List<Position> own = new ArrayList<>(ids.size());
            ids.forEach(id -> homes.put(id, own));
            parts.add(new ShardBook(share, own, grids.only(ids)));
        }
        for (Position position : positions) {
            List<Position> home = homes.get(position.id());
            if (home != null) {
                home.add(position);
            }
        }
        return parts;
    }

    /** Each slice by itself. */
    public List<ShardBook> apart() {
        return divided(slices.stream().map(List::of).toList());
    }

    /** The slices in these places. */
    public ShardBook only(List<Integer> places) {
        return divided(List.of(places.stream().map(slices::get).toList())).get(0);
    }
}
