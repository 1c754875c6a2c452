package org.pruval.report.content;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pruval.result.Figures;
import org.pruval.result.PositionRows;
import org.pruval.result.Result;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** Joins what an asset class says of each of its positions to that position's figures, with the largest model risk first. */
public final class Ranked {
    /** Makes a row, which goes into a {@link Spool}. */
    public interface Join<B, T, R> {
        R of(B book, T item, Figures figures);
    }

    private record Place(int book, int item, int position, double rank) {}

    private Ranked() {}

    public static <B, T, R> List<R> of(
            Result result, List<B> books, Function<B, List<T>> items, Function<T, String> id, Join<B, T, R> join) {
        List<PositionRows.Brief> briefs = result.briefs();
        Ids ids = briefs.stream().map(PositionRows.Brief::id).collect(Ids.collector());
        List<List<T>> byBook = books.stream().map(items).toList();
        return Spool.sorted(
                        IntStream.range(0, books.size())
                                .boxed()
                                .flatMap(book -> IntStream.range(
                                                0, byBook.get(book).size())
                                        .mapToObj(item -> {
                                            int position = ids.numberOf(
                                                    id.apply(byBook.get(book).get(item)));
                                            return new Place(
                                                    book,
                                                    item,
                                                    position,
                                                    briefs.get(position).rank());
                                        })),
                        Comparator.comparingDouble(place -> -place.rank))
                .stream()
                .map(place -> join.of(
                        books.get(place.book),
                        byBook.get(place.book).get(place.item),
                        result.positions().get(place.position).figures()))
                .collect(Spool.collector());
    }
}
