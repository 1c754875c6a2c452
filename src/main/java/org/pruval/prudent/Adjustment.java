package org.pruval.prudent;

import java.util.List;
import org.pruval.prudent.Assessment.Basis;

/**
 * An exposure that the bank assesses from its own figures. Method 2 takes the expected value from a range, and any
 * stand-in for it could let a reserve erase the AVA. So a diversified assessment that has none is marked.
 */
public record Adjustment(String id, Category category, Scope scope, Part part, Assessment.Detail detail) {
    public Assessment byExpert(String reason, double amount) {
        return single(Basis.EXPERT, reason, amount);
    }

    public Assessment byFormula(String formula, double amount) {
        return single(Basis.FORMULA, formula, amount);
    }

    public Assessment byRange(ValueRange range) {
        Assessment assessment = new Assessment(
                id,
                category,
                scope,
                Basis.RANGE,
                "the bank's own range",
                range.gap(),
                range.expectedOverPrudent(),
                range.upsideOverFair(),
                range.fingerprint(),
                List.of(part),
                detail);
        return range.holdsExpectedValue() ? assessment : marked(assessment);
    }

    private Assessment single(Basis basis, String note, double amount) {
        return marked(Assessment.of(id, category, scope, basis, note, amount, part, detail));
    }

    private Assessment marked(Assessment assessment) {
        return category.diversified() ? assessment.withoutExpectedValue() : assessment;
    }
}
