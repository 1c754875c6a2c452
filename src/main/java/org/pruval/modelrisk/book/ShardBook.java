package org.pruval.modelrisk.book;

import java.util.List;
import org.pruval.base.Views;
import org.pruval.product.Position;
import org.pruval.spool.Ids;

/**
 * All that one shard needs of its underlying's book.
 *
 * @param positions those of its slices, in the reports' currency, and at the fair value that the models start from
 */
public record ShardBook(List<Slice> slices, List<Position> positions, GridPlan grids) {
    /** One for each list of slices, made when it is asked for. No position may be in two of them. */
    public List<ShardBook> divided(List<List<Slice>> shares) {
        Ids ids = positions.stream().map(Position::id).collect(Ids.collector());
        return Views.mapped(shares, share -> {
            List<String> own =
                    share.stream().flatMap(slice -> slice.positions().stream()).toList();
            return new ShardBook(
                    share,
                    own.stream()
                            .mapToInt(ids::numberOf)
                            .filter(number -> number >= 0)
                            .sorted()
                            .mapToObj(positions::get)
                            .toList(),
                    grids.only(own));
        });
    }

    /** Each slice by itself. */
    public List<ShardBook> apart() {
        return List.copyOf(divided(slices.stream().map(List::of).toList()));
    }

    /** The slices in these places. */
    public ShardBook only(List<Integer> places) {
        return divided(List.of(places.stream().map(slices::get).toList())).get(0);
    }
}
