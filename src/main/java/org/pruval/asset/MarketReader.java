package org.pruval.asset;

import java.util.List;
import java.util.Map;
import org.pruval.base.Problems;
import org.pruval.contract.Product;
import org.pruval.input.position.PositionsReader;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.uncertainty.Marks;

/** Reads the market data of one asset class in one run. Its methods are called in the order in which they stand here. */
public interface MarketReader {
    /**
     * @param markets of the underlyings that could be read, by name
     * @param unvalued why a position can have no value, by id
     * @param marks of the positions that have a firm quote, by id
     */
    record Reading(
            Map<String, ? extends MarketData> markets,
            Map<String, String> unvalued,
            Map<String, Marks.Mark> marks,
            List<Assessment> misMarks) {}

    /** For each underlying of the class. */
    void read(String underlying);

    /** For each of its positions whose terms are sound. The underlying's data may have been refused. */
    void check(PositionsReader.Entry entry, Product product, Problems problems);

    /** @param positions all of the class that the models are asked to price */
    Reading finish(List<Position> positions);
}
