package org.pruval.asset;

import java.util.List;
import java.util.Map;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.position.PositionsReader;
import org.pruval.product.Position;
import org.pruval.prudent.uncertainty.Marks;

/**
 * One underlying's positions.
 *
 * @param rows each position's line in its file, by id
 * @param marks of the positions that have a firm quote, by id
 */
public record Book(
        List<Position> positions, Map<String, Integer> rows, Map<String, Marks.Mark> marks, BusinessCalendar calendar) {

    /**
     * Those whose product is known, in the reports' currency, and at the fair value that the models start from.
     *
     * @param rate of the reports' currency for one unit of the underlying's
     */
    public List<Position> marked(double rate) {
        return positions.stream()
                .filter(position -> PositionsReader.unknown(position).isEmpty())
                .map(position -> {
                    Marks.Mark mark = marks.get(position.id());
                    return position.converted(rate, mark == null ? position.fairValue() : mark.fairValue());
                })
                .toList();
    }
}
