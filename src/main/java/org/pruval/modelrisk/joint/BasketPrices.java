package org.pruval.modelrisk.joint;

import java.util.List;
import java.util.Map;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.notes.NoteEstimate;

/**
 * One shard of a basket's notes.
 *
 * @param notes by position id, for a notional of 1
 */
public record BasketPrices(PricedBook book, Map<String, Profile> notes) {
    /**
     * @param chances the mean over the classes' best fits, by the evidence
     * @param byCorrelation under the best fit of the class that gives the sensitivities
     */
    public record Profile(NoteEstimate.Chances chances, List<Point> byCorrelation) {}

    /** @param correlation the mean over the pairs */
    public record Point(double correlation, double price) {}
}
