package org.pruval.asset;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.position.PositionsReader;
import org.pruval.product.Position;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.spool.Spool;

/** One underlying's positions, in the order of their file. */
public record Book(Spool<Entry> entries, BusinessCalendar calendar) {
    /**
     * @param row its line in that file
     * @param mark present if it has a firm quote
     */
    public record Entry(Position position, int row, Marks.@Nullable Mark mark) {}

    /**
     * Those whose product is known, in the reports' currency, and at the fair value that the models start from.
     *
     * @param rate of the reports' currency for one unit of the underlying's
     */
    public List<Position> marked(double rate) {
        return Views.mapped(
                Views.where(
                        entries,
                        entry -> PositionsReader.unknown(entry.position).isEmpty()),
                entry -> entry.position.converted(
                        rate, entry.mark == null ? entry.position.fairValue() : entry.mark.fairValue()));
    }
}
