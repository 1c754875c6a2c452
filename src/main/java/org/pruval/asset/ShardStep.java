package org.pruval.asset;

import java.util.List;
import org.pruval.modelrisk.book.ShardBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.store.Divisible;
import org.pruval.store.Step;

/** The pricing of one shard. Its smallest parts are its slices. */
public interface ShardStep<T> extends Divisible<T> {
    ShardBook trades();

    /** The same step for other trades. */
    ShardStep<T> of(ShardBook some);

    @Override
    default List<Step<T>> pieces(double mostWork) {
        return trades().divided(Slice.inRuns(trades().slices(), mostWork)).stream()
                .<Step<T>>map(this::of)
                .toList();
    }

    @Override
    default List<?> parts() {
        return trades().apart();
    }

    @Override
    default ShardStep<T> only(List<Integer> parts) {
        return of(trades().only(parts));
    }
}
