package org.pruval.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pruval.base.Problems;
import org.pruval.product.Position;
import org.pruval.product.Products;

/** Reads quotes of exotics: a position's columns without the holding, and the bid and ask of one unit. */
public final class ExoticsReader {
    public record Entry(Position terms, double bid, double ask) {}

    private ExoticsReader() {}

    static List<Entry> read(InputFile file, RunFile run, Problems problems) {
        List<Entry> entries = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Row row : PositionsReader.QUOTES.rows(file, run.tables(), problems)) {
            Position terms = PositionsReader.position(row, false);
            Double bid = row.decimal("bid");
            Double ask = row.decimal("ask");
            if (row.problems.failed()) {
                continue;
            }
            if (bid == null || ask == null || bid < 0 || ask <= bid) {
                row.problems.error(
                        "bad-value",
                        terms.id() + ": it needs a bid of zero or more, and a higher ask. Give both, for one unit.");
            } else if (!ids.add(terms.id())) {
                row.problems.error(
                        "duplicate-id", terms.id() + ": an earlier row has the same id. Give each quote its own.");
            } else if (Products.of(terms, run.valuationDate(), row.problems).isPresent()) {
                entries.add(new Entry(terms, bid, ask));
            }
        }
        return entries;
    }
}
