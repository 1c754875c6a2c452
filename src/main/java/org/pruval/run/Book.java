package org.pruval.run;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.pruval.modelrisk.book.Slice;
import org.pruval.product.Position;
import org.pruval.prudent.uncertainty.Marks;

/**
 * One underlying's positions.
 *
 * @param rows each position's line in its file, by id
 * @param shards the slices that each shard prices
 * @param marks of the positions that have a firm quote, by id
 */
public record Book(
        List<Position> positions, Map<String, Integer> rows, List<List<Slice>> shards, Map<String, Marks.Mark> marks) {
    /** The first release stored no marks. */
    public Book {
        marks = requireNonNullElse(marks, Map.of());
    }

    /** In the reports' currency, and at the fair value that the models start from. */
    public Position marked(Position position, double rate) {
        Marks.Mark mark = marks.get(position.id());
        return position.converted(rate, mark == null ? position.fairValue() : mark.fairValue());
    }
}
