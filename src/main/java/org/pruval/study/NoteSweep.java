package org.pruval.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.pruval.base.BadInputException;
import org.pruval.product.note.TermSheet;
import org.pruval.store.Json;

/** A term sheet with one term changed. */
final class NoteSweep {
    static final Set<Study.Swept> ONLY_OF_NOTES =
            Set.of(Study.Swept.COUPON, Study.Swept.COUPON_BARRIER, Study.Swept.CALL_LEVEL);

    private NoteSweep() {}

    /** A note's strike and barrier are those of its knock-in. A ladder of call levels moves as a whole, by its first. */
    static ObjectNode with(String id, TermSheet sheet, Study.Swept term, double value) {
        ObjectNode copy = Json.tree(sheet);
        switch (term) {
            case STRIKE -> part(id, copy, "knockIn").put("strike", value);
            case BARRIER -> part(id, copy, "knockIn").put("level", value);
            case COUPON -> part(id, copy, "coupon").put("amount", value);
            case COUPON_BARRIER -> part(id, copy, "coupon").put("barrier", value);
            case CALL_LEVEL -> {
                List<Double> levels = sheet.call() == null ? null : sheet.call().levels();
                if (levels == null) {
                    throw lacking(id, "call by level");
                }
                ArrayNode moved = part(id, copy, "call").putArray("levels");
                levels.forEach(level -> moved.add(value + (level - levels.get(0))));
            }
            case EXPIRY ->
                throw new BadInputException(
                        "bad-value",
                        id + " has a schedule of dates, and no one expiry to sweep. Write a term sheet for each life.");
        }
        return copy;
    }

    private static ObjectNode part(String id, ObjectNode sheet, String key) {
        if (!sheet.has(key)) {
            throw lacking(id, key);
        }
        return sheet.withObjectProperty(key);
    }

    private static BadInputException lacking(String id, String term) {
        return new BadInputException(
                "bad-value", "the term sheet of " + id + " has no " + term + ". Sweep a term that it has.");
    }
}
